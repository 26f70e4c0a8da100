"""Sessions through PgBouncer in transaction mode."""
import os
import shutil
import subprocess

import pytest

from cluster import PORT
from database import wait_until
from frames import Response, domain_command, domain_create, frame, login
from full_registry import PASSWORD, POLL, X, Y, org_create

BACKENDS = 3


class Pooler:
    """Stands in for a Cluster, with a socket of its own in that cluster's folder."""

    def __init__(self, cluster):
        self.cluster, self.port = cluster, PORT + 1
        self.socket = cluster.folder / f'.s.PGSQL.{self.port}'

    def conninfo(self, database, user):
        return f'{self.cluster.conninfo(database, user)} port={self.port}'


@pytest.fixture
def pooler(registry):
    registry.sql("CREATE ROLE pooled LOGIN; SELECT epp.grant_gateway('pooled')")
    registry.sql('SELECT epp.set_password(id, %s) FROM epp.registrar', PASSWORD)
    cluster = registry.cluster
    pooler, settings = Pooler(cluster), cluster.folder / 'pgbouncer.ini'
    settings.write_text(f"""[databases]
{registry.name} = host={cluster.folder} port={PORT} user=pooled
[pgbouncer]
listen_addr =
listen_port = {pooler.port}
unix_socket_dir = {cluster.folder}
auth_type = any
pool_mode = transaction
default_pool_size = {BACKENDS}
server_round_robin = 1
""")
    settings.chmod(0o644)
    program = shutil.which('pgbouncer', path=f'{os.environ["PATH"]}:/usr/sbin')
    assert program, 'PgBouncer is not installed'
    with subprocess.Popen([program, settings], **cluster.as_owner) as process:
        try:
            wait_until(lambda: pooler.socket.exists() or process.poll() is not None)
            yield pooler
        finally:
            process.kill()  # from 1.23, SIGTERM waits for the clients to leave


def test_any_backend_serves_any_session(registry, pooler):
    clients = [registry.another('pooled', pooler) for _ in range(BACKENDS)]
    for statement in 'BEGIN', 'COMMIT':  # fills the pool
        for client in clients:
            client.sql(statement)

    x, y, guest = (clients[0].value('SELECT epp.session_open()') for _ in range(3))
    backends = {x: set(), y: set(), guest: set()}
    for session, body, code in [
            (x, login(X, PASSWORD), 1000), (guest, POLL, 2002), (y, login(Y, PASSWORD), 1000),
            (y, domain_create('y.example'), 1000), (x, domain_create('x.example'), 1000),
            (x, domain_command('delete', 'y.example'), 2201), (guest, login(X, 'wrong-1'), 2200),
            (guest, login(X, 'wrong-2'), 2200), (guest, login(X, 'wrong-3'), 2501),
            (y, org_create('unasked'), 2307), (x, '<logout/>', 1500), (y, POLL, 1300),
            (x, POLL, 2500)]:
        (answer, backend), = clients[0].sql(
            'SELECT epp.session_execute(%s, %s::text)::text, pg_backend_pid()',
            session, frame(body))
        Response(answer).expect(code)
        backends[session].add(backend)
    assert all(len(used) > 1 for used in backends.values())
    assert dict(registry.sql('SELECT name::text, registrar FROM epp.domain')) == {
        'x.example': X, 'y.example': Y}
