"""Queries on a hot standby, and its promotion."""
import pytest

from database import Database
from frames import Response, domain_check, domain_create, frame
from full_registry import (NOW, POLL, X, Y, answers, contents, finish_what_is_under_way, on,
                           org_create, relations, renew, transfer)

CREATE_FEE = '<fee:check><fee:command name="create"/></fee:check>'


@pytest.fixture
def replica(full):
    with full.cluster.standby() as cluster, Database(cluster, full.name) as database:
        database.set_clock(NOW)
        yield database


def test_a_standby_answers_every_query_and_refuses_every_write(full, replica):
    assert answers(replica) == answers(full)
    for query in [*(f'TABLE {view}' for view in relations(full, 'v')),
                  "SELECT epp.balance('ClientX'), epp.lordn('dawn', 'sunrise')",
                  "SELECT epp.fee_quote('ClientX', 'golden.example', 'create')",
                  "SELECT epp.statement('ClientX', '2030-01-01', '2030-01-31')"]:
        rows = f'SELECT whole::text FROM ({query}) whole ORDER BY 1'
        assert replica.sql(rows) == full.sql(rows)

    message = replica.send(POLL).pick('//epp:msgQ/@id')
    for body in (domain_create('new.example'), renew('gold.example', '2031-01-01'),
                 on('delete', 'domain', 'acme.noted'), on('create', 'host', 'ns2.dns.test'),
                 transfer('reject', 'contact', 'moving'), org_create('another'),
                 f'<poll op="ack" msgID="{message}"/>'):
        assert 'only queries' in replica.send(body).expect(2400).reason
        full.send(body).expect(1000)
    replica.send(on('info', 'domain', 'unknown.example')).expect(2303)
    replica.send_raw('<epp').expect(2001)


def test_a_standby_sees_a_change_from_its_next_command(full, replica):
    def check():
        response = replica.send(domain_check('free.example'), CREATE_FEE)
        return response.code, response.pick('//domain:name/@avail'), response.pick('//fee:fee')

    assert check() == (1000, '1', '10.00')
    for change, expected in [
            ("UPDATE epp.price SET amount = 12 WHERE amount = 10", (1000, '1', '12.00')),
            ('BEGIN; UPDATE epp.price SET amount = 99; ROLLBACK', (1000, '1', '12.00')),
            ("INSERT INTO epp.premium_name VALUES ('free.example', 'gold')", (1000, '1', '100.00')),
            ("INSERT INTO epp.reserved_name VALUES ('free.example')", (1000, '0', '100.00')),
            ('UPDATE epp.registrar SET suspended = true', (2201, None, None))]:
        full.sql(change)
        replica.catch_up(full)
        assert check() == expected, change


def test_a_promoted_standby_takes_over_its_sessions_and_its_work(full, replica):
    session = full.value('SELECT id FROM epp_internal.session')
    full.send(transfer('request', 'domain', 'gold.example'), client=Y).expect(1001)
    full.send(transfer('reject', 'domain', 'gold.example'), client=X).expect(1000)
    replica.catch_up(full)
    answers(replica)
    tables = {name: contents(full)[name] for name in ['epp.domain', 'epp.ledger']}

    full.cluster.crash()
    assert replica.value('SELECT pg_promote()')
    assert tables.items() <= contents(replica).items()
    Response(replica.value('SELECT epp.session_execute(%s, %s::text)::text',
                           session, frame(on('create', 'host', 'ns2.dns.test')))).expect(1000)
    finish_what_is_under_way(replica)
    assert replica.sql('SELECT svtrid FROM epp.command_log GROUP BY 1 HAVING count(*) > 1') == []
    assert replica.sql('SELECT roid FROM epp.domain GROUP BY 1 HAVING count(*) > 1') == []
