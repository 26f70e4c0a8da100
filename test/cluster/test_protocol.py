"""What of the protocol needs several connections, a standby, a restart or binary transfer."""
import io
import struct

import psycopg2
import pytest

from frames import HELLO, Response, domain_check, domain_command, domain_create, frame, login


def available(database, name):
    return database.send(domain_check(name)).pick('//@avail') == '1'


def say(database, session, body):
    return Response(database.value('SELECT epp.session_execute(%s, %s::text)',
                                   session, frame(body)))


def copy_in(database, table, field):
    """Sends one field in the binary format of COPY."""
    data = b'PGCOPY\n\xff\r\n\0' + struct.pack('>iihi', 0, 0, 1, len(field)) + field + b'\xff\xff'
    database.connection.cursor().copy_expert(f'COPY {table} FROM STDIN BINARY', io.BytesIO(data))


@pytest.mark.parametrize('kind, values', [
    ('domain_name', ['a.example', 'xn--bcher-kva.example']),
    ('period', ['1y', '12m', '99y']),
    ('frame', [HELLO, frame('<poll op="req"/>', cltrid='déjà-vu')])])
def test_a_type_survives_binary_transfer(registry, kind, values):
    registry.sql(f'CREATE TABLE received (value epp.{kind})')
    for value in values:
        sent = registry.value(f'SELECT array_send(ARRAY[%s::epp.{kind}])', value)
        copy_in(registry, 'received', bytes(sent)[24:])  # less the array's header
    assert registry.value('SELECT array_agg(value::text) FROM received') == values


@pytest.mark.parametrize('kind, field', [
    ('domain_name', b'a..example'), ('domain_name', b'a\0.example'), ('domain_name', b'\xff'),
    ('period', b'\0\0'), ('period', b'\xff\xff'),
    ('frame', b'<epp/>'), ('frame', b'<!DOCTYPE epp>' + HELLO.encode())])
def test_binary_input_is_checked(registry, kind, field):
    registry.sql(f'CREATE TABLE received (value epp.{kind})')
    with pytest.raises(psycopg2.DataError):
        copy_in(registry, 'received', field)


def test_any_connection_serves_a_session_even_after_a_restart(registry):
    registry.sql("SELECT epp.set_password('ClientX', 'right-pw')")
    session = registry.value('SELECT epp.session_open()')
    say(registry.another(), session, login('ClientX', 'right-pw')).expect(1000)
    registry.cluster.restart()
    registry.reconnect()
    say(registry, session, domain_create('a.example')).expect(1000)


def test_a_change_of_configuration_reaches_other_backends_when_it_commits(registry):
    other = registry.another()
    registry.sql("BEGIN; INSERT INTO epp.zone (name) VALUES ('test')")
    assert not available(other, 'a.test')
    registry.sql('COMMIT')
    assert available(other, 'a.test')


def test_an_old_snapshot_does_not_leave_old_configuration_behind(registry):
    other = registry.another()
    other.sql('BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1')
    registry.sql("INSERT INTO epp.zone (name) VALUES ('test')")
    available(other, 'a.test')
    other.sql('COMMIT')
    assert available(other, 'a.test')


def test_a_standby_answers_queries_and_refuses_transforms(registry, standby):
    assert not available(standby, 'a.test')
    registry.sql("INSERT INTO epp.zone (name) VALUES ('test')")
    registry.send(domain_create('a.example')).expect(1000)
    message = registry.value("SELECT epp.poll_enqueue('ClientX', 'Hello')")
    standby.catch_up(registry)

    assert available(standby, 'a.test') and not available(standby, 'a.example')
    assert standby.send_raw(HELLO).pick('//epp:svID') == 'epp_ext'
    standby.send(domain_command('info', 'a.example')).expect(1000)
    standby.send('<poll op="req"/>').expect(1301)
    standby.send(f'<poll op="ack" msgID="{message}"/>').expect(2400)
    standby.send(domain_create('b.example')).expect(2400)


def test_a_timeout_stays_an_sql_error(registry):
    other = registry.another()
    registry.sql('BEGIN')
    registry.send(domain_create('a.example')).expect(1000)
    other.sql("SET statement_timeout = '200ms'")
    with pytest.raises(psycopg2.errors.QueryCanceled):
        other.send(domain_create('a.example'), client='ClientY')


def test_the_servers_own_xml_functions_work_beside_the_extension(registry):
    for _ in range(2):
        registry.send_raw('<epp').expect(2001)
        with pytest.raises(psycopg2.errors.InvalidXmlContent, match='line 1'):
            registry.sql("SELECT '<a>'::xml")
        registry.send(domain_check('a.example')).expect(1000)
