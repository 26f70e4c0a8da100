"""A connection to one database of a throwaway cluster."""
import subprocess
import time

import psycopg2

from cluster import SUPERUSER
from frames import Response, frame


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, 'gave up waiting'
        time.sleep(0.02)


class Database:
    """Each statement commits by itself, unless the test sends BEGIN."""

    def __init__(self, cluster, name='postgres', user=SUPERUSER):
        self.cluster, self.name = cluster, name
        self.conninfo = cluster.conninfo(name, user)
        self.others = []
        self.connection = self._connect()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def _connect(self):
        connection = psycopg2.connect(self.conninfo)
        connection.autocommit = True
        return connection

    def close(self):
        for other in self.others:
            other.close()
        self.connection.close()

    def reconnect(self):
        self.connection.close()
        self.connection = self._connect()

    def another(self, user=SUPERUSER, cluster=None):
        """A second connection to this database, perhaps on a standby. It closes with this one."""
        self.others.append(Database(cluster or self.cluster, self.name, user))
        return self.others[-1]

    def sql(self, statement, *parameters):
        with self.connection.cursor() as cursor:
            cursor.execute(statement, parameters or None)
            return cursor.fetchall() if cursor.description is not None else []

    def value(self, statement, *parameters):
        (value,), = self.sql(statement, *parameters)
        return value

    def set_clock(self, moment):
        """Fixes the clock of this connection alone."""
        self.sql('SET epp_ext.now = %s', moment)

    def send_raw(self, source, client='ClientX', services=None):
        kind = 'bytea' if isinstance(source, bytes) else 'text'
        return Response(self.value(f'SELECT epp.execute(%s, %s::{kind}, %s::text[])::text',
                                   client, source, services))

    def send(self, body, extension='', client='ClientX', services=None):
        return self.send_raw(frame(body, extension), client, services)

    def catch_up(self, primary):
        """On a standby, waits until all that the primary has committed is visible."""
        position = primary.value('SELECT pg_current_wal_flush_lsn()')
        wait_until(lambda: self.value('SELECT pg_last_wal_replay_lsn() >= %s', position))

    def run(self, *command, **options):
        """Runs a program such as pg_dump or psql on this database, and returns its output."""
        done = subprocess.run(command, env=self.cluster.environment(self.name), text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **options)
        assert done.returncode == 0, done.stdout
        return done.stdout
