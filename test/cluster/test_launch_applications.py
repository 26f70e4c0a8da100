"""Applications under an operator's role, across a dump, on a standby and under a load."""
import random
import zlib
from concurrent.futures import ThreadPoolExecutor

import psycopg2.errors
import pytest

from clearinghouse import dnl
from frames import command, domain_check, domain_command, domain_create

NAME_SERVER = '<domain:ns><domain:hostObj>ns.dns.test</domain:hostObj></domain:ns>'
BALANCES = 'SELECT epp.balance(id) FROM epp.registrar ORDER BY id'
ALLOCATE = "UPDATE epp.application SET status = 'allocated' WHERE id = %s"
TABLES = ('epp.application', 'epp.ledger', 'epp.poll_message', 'epp_internal.launch_name')


def launch(verb, phase='landrush', id=None):
    rest = f'<launch:applicationID>{id}</launch:applicationID>' if id else ''
    return f'<launch:{verb}><launch:phase>{phase}</launch:phase>{rest}</launch:{verb}>'


def apply(database, name, client='ClientX'):
    response = database.send(domain_create(name, rest=NAME_SERVER), launch('create'), client)
    return response.expect(1001).pick('//launch:applicationID')


@pytest.fixture
def landrush(registry):
    """A create costs 10. An applicant pays that at once, and 5 more on allocation."""
    registry.sql("""
        UPDATE epp.registrar SET credit_limit = 1000000;
        INSERT INTO epp.phase (zone, phase, applications)
        VALUES ('example', 'landrush', true), ('example', 'open', false);
        INSERT INTO epp.price (zone, command, phase, item, amount, applied)
        VALUES ('example', 'create', NULL, 'base', 10, 'immediate'),
               ('example', 'create', 'landrush', 'award', 5, 'delayed')""")
    registry.send(command('create', 'host', '<host:name>ns.dns.test</host:name>')).expect(1000)
    return registry


def test_an_operator_settles_applications_and_a_backend_cannot(landrush):
    winner = apply(landrush, 'a.example')
    apply(landrush, 'a.example', 'ClientY')
    landrush.sql("""CREATE ROLE clerk LOGIN; SELECT epp.grant_operator('clerk');
                    CREATE ROLE server LOGIN; SELECT epp.grant_backend('server')""")

    server = landrush.another('server')
    for statement in 'TABLE epp.mark_code', 'TABLE epp.application', "SELECT epp.lordn('a', 'b')":
        with pytest.raises(psycopg2.errors.InsufficientPrivilege):
            server.sql(statement)

    clerk = landrush.another('clerk')
    clerk.sql("SET search_path = ''")
    clerk.sql(ALLOCATE, winner)
    assert clerk.sql(BALANCES) == [(-15,), (0,)]
    assert clerk.value("SELECT epp.lordn(name, 'claims') FROM epp.zone").startswith('1,')
    clerk.sql('DELETE FROM epp.application')
    assert clerk.sql('SELECT name::text, registrar FROM epp.domain') == [('a.example', 'ClientX')]


def test_a_restored_launch_goes_on_where_it_was(landrush, new_database, tmp_path):
    def contents(database):
        return [sorted(database.sql(f'SELECT whole::text FROM {table} whole')) for table in TABLES]

    landrush.sql(ALLOCATE, apply(landrush, 'a.example'))
    apply(landrush, 'b.example')
    winner = apply(landrush, 'b.example', 'ClientY')

    copy, dump = new_database(), tmp_path / 'dump.sql'
    landrush.run('pg_dump', '--file', dump)
    copy.run('psql', '--no-psqlrc', '--set', 'ON_ERROR_STOP=1', '--file', dump)
    assert contents(copy) == contents(landrush)

    copy.sql(ALLOCATE, winner)
    assert copy.sql(BALANCES) == [(-15,), (-15,)]
    for name, client in ('a.example', 'ClientX'), ('b.example', 'ClientY'):
        info = copy.send(domain_command('info', name), launch('info'), client)
        assert info.pick_all('//domain:hostObj | //launch:phase') == ['ns.dns.test', 'landrush']


def test_a_standby_answers_checks_and_info(landrush, standby):
    id = apply(landrush, 'a.example')
    standby.catch_up(landrush)
    assert standby.send(domain_check('a.example', 'b.example')).pick_all('//@avail') == ['0', '1']
    assert standby.send(domain_check('a.example'), launch('check')).pick('//@exists') == '0'
    info = standby.send(domain_command('info', 'a.example'), launch('info', id=id))
    assert info.pick('//launch:status/@s') == 'validated'


def test_rival_commands_neither_deadlock_nor_lose_a_name_or_money(landrush):
    def work(seed, database):
        chance = random.Random(seed)
        for _ in range(150):
            name, client = f'name{chance.randrange(3)}.example', f'Client{chance.choice("XY")}'
            waiting = database.sql('SELECT id, registrar FROM epp.application '
                                   'WHERE name = %s AND settled_at IS NULL', name)
            id, sponsor = chance.choice(waiting or [('none', client)])
            if chance.random() < 0.15:
                database.sql(ALLOCATE + ' AND settled_at IS NULL', id)
            response = database.send(*chance.choice([
                (domain_create(name, rest=NAME_SERVER), launch('create'), client),
                (domain_create(name, rest=NAME_SERVER), '', client),
                (domain_command('delete', name), launch('delete', id=id), sponsor),
                (domain_command('delete', name), '', client)]))
            assert response.code in (1000, 1001, 2201, 2302, 2303, 2304), response
            assert database.sql('SELECT name FROM epp.domain JOIN epp.application USING (name) '
                                'WHERE settled_at IS NULL') == []

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4), [landrush.another() for _ in range(4)]))

    landrush.sql("UPDATE epp.application SET status = 'rejected' WHERE settled_at IS NULL")
    for name, client in landrush.sql('SELECT name::text, registrar FROM epp.domain'):
        landrush.send(domain_command('delete', name), client=client).expect(1000)
    assert landrush.sql(BALANCES) == [(0,), (0,)]


def test_a_report_warns_of_notices_for_unlisted_labels_which_can_be_taken_out(registry):
    registry.set_clock('2030-01-01Z')
    registry.sql("INSERT INTO epp.phase (zone, phase) VALUES ('example', 'claims');"
                 "UPDATE epp.registrar SET iana_id = 9991 WHERE id = 'ClientX'")
    registry.sql('SELECT epp.tmch_load_dnl(%s)', dnl('listed'))
    for label in 'listed', 'unlisted':
        checksum = zlib.crc32(f'{label}18935424001'.encode())
        registry.send(domain_create(f'{label}.example'), f"""
            <launch:create><launch:phase>claims</launch:phase><launch:notice>
              <launch:noticeID>{checksum:08x}1</launch:noticeID>
              <launch:notAfter>2030-01-02T00:00:00Z</launch:notAfter>
              <launch:acceptedDate>2030-01-01T00:00:00Z</launch:acceptedDate>
            </launch:notice></launch:create>""").expect(1000)

    def reported():
        lines = registry.value("SELECT epp.lordn('example', 'claims')").splitlines()
        return [line.split(',')[1] for line in lines[2:]]

    assert reported() == ['listed.example', 'unlisted.example']
    with pytest.raises(psycopg2.errors.CheckViolation):
        registry.sql("UPDATE epp.application SET notice_id = 'other'")
    registry.sql("UPDATE epp.application SET notice_id = NULL WHERE name = 'unlisted.example'")
    assert reported() == ['listed.example']
    [warning] = registry.connection.notices
    assert "lacks 1 of the report's names, the first being unlisted.example" in warning
