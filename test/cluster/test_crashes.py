"""A backend that is killed amid creates."""
import itertools
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psycopg2
import pytest
from psycopg2 import errorcodes

from database import wait_until
from frames import domain_create
from full_registry import X, Y, assert_balances_equal_ledgers, name_servers, on

WRITERS = 4
CONNECTION_LOST = None, errorcodes.ADMIN_SHUTDOWN, errorcodes.CRASH_SHUTDOWN
PARTS_OF_A_CREATE = [
    'SELECT name::text FROM epp.domain', 'SELECT domain::text FROM epp.name_server',
    'SELECT name::text FROM epp.ledger', 'SELECT name::text FROM epp_internal.grace',
    "SELECT object_id FROM epp.command_log WHERE object = 'domain'"]


def reconnects(database):
    with suppress(psycopg2.OperationalError):
        database.reconnect()
        return True


# SIGTERM ends one backend. After SIGKILL the server ends them all, and recovers from its log.
@pytest.mark.parametrize('how', [signal.SIGTERM, signal.SIGKILL], ids=lambda how: how.name)
def test_what_was_acknowledged_is_there_and_nothing_is_half_done(registry, how):
    registry.sql("""INSERT INTO epp.price (zone, command, amount) VALUES ('example', 'create', 10);
                    UPDATE epp.registrar SET credit_limit = 1e9""")
    registry.send(on('create', 'host', 'ns.dns.test')).expect(1000)
    acknowledged, numbers = [], itertools.count()

    def create(database, client):
        name = f'name{next(numbers)}.example'
        database.send(domain_create(name, rest=name_servers('ns.dns.test')),
                      client=client).expect(1000)
        acknowledged.append(name)

    def keep_creating(database, client):
        with pytest.raises(psycopg2.DatabaseError) as raised:
            while True:
                create(database, client)
        assert raised.value.pgcode in CONNECTION_LOST

    writers = [registry.another() for _ in range(WRITERS)]
    backends = [writer.connection.get_backend_pid() for writer in writers]
    with ThreadPoolExecutor(WRITERS) as pool:
        results = pool.map(keep_creating, writers, itertools.cycle([X, Y]))
        try:
            wait_until(lambda: len(acknowledged) >= 300)
        finally:
            for backend in backends[:1] if how == signal.SIGKILL else backends:
                os.kill(backend, how)
        list(results)

    wait_until(lambda: reconnects(registry))
    create(registry, X)
    names, *others = (sorted(name for name, in registry.sql(part)) for part in PARTS_OF_A_CREATE)
    assert set(acknowledged) <= set(names) and len(names) <= len(acknowledged) + WRITERS
    assert others == [names] * len(others)
    assert registry.value('SELECT count(DISTINCT roid) FROM epp.domain') == len(names)
    assert_balances_equal_ledgers(registry)
