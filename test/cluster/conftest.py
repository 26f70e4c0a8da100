"""Fixtures: one cluster for the run, and a fresh database for each test."""
import itertools
import os
import signal
from contextlib import ExitStack, closing

import pytest

from cluster import ROOT, SUPERUSER, Cluster
from database import Database
from full_registry import NOW, populate
from gateway import ROLE
from gateways import PASSWORD, Gateway, make_certificates

database_numbers = itertools.count(1)


@pytest.fixture(scope='session')
def cluster():
    """A test may stop, crash or restart it."""
    for name in [name for name in os.environ if name.startswith('PG') and name != 'PG_CONFIG']:
        del os.environ[name]

    # pytest tears its fixtures down after Ctrl-C, so the other signals imitate that.
    for number in signal.SIGTERM, signal.SIGHUP:
        signal.signal(number, signal.default_int_handler)
    with Cluster() as running:
        yield running


@pytest.fixture(scope='session')
def registry_template(cluster):
    with Database(cluster) as admin:
        admin.sql('CREATE DATABASE registry_template')
    with Database(cluster, 'registry_template') as template:
        template.sql((ROOT / 'test/functions.sql').read_text())
        template.sql('SELECT test.create_registry()')
        template.sql('DROP SCHEMA test CASCADE')
    return template.name


@pytest.fixture
def new_database(cluster):
    """A function that makes a database. These and any new roles are dropped after the test."""
    made = []

    def make(template='template0', options=''):
        name = f'test_{next(database_numbers)}'
        with Database(cluster) as admin:
            admin.sql(f'CREATE DATABASE {name} TEMPLATE {template} STRATEGY FILE_COPY {options}')
        made.append(Database(cluster, name))
        return made[-1]

    yield make

    if not cluster.server:
        cluster.start()
    with Database(cluster) as admin:
        for database in made:
            database.close()
            admin.sql(f'DROP DATABASE {database.name} WITH (FORCE)')
        for role, in admin.sql("SELECT oid::regrole::text FROM pg_roles "
                               "WHERE rolname !~ '^pg_' AND rolname <> %s", SUPERUSER):
            admin.sql(f'DROP OWNED BY {role}; DROP ROLE {role}')


@pytest.fixture
def registry(new_database, registry_template):
    """ClientX and ClientY with 1000 USD of credit, and the zone `example`. The clock is real."""
    return new_database(registry_template)


@pytest.fixture(scope='session')
def full_template(cluster):
    with Database(cluster) as admin:
        admin.sql('CREATE DATABASE full_template')
    with Database(cluster, 'full_template') as template:
        template.sql('CREATE EXTENSION epp_ext CASCADE')
        populate(template)
    return template.name


@pytest.fixture
def full(new_database, full_template):
    """The registry of full_registry.py, with this connection's clock at its NOW."""
    database = new_database(full_template)
    database.set_clock(NOW)
    return database


@pytest.fixture
def standby(registry):
    """The same registry on a hot standby. See Database.catch_up."""
    with ExitStack() as stack:
        copy = stack.enter_context(registry.cluster.standby())
        yield stack.enter_context(Database(copy, registry.name))


@pytest.fixture(scope='session')
def certificates(tmp_path_factory):
    return make_certificates(tmp_path_factory.mktemp('certificates'))


@pytest.fixture
def start_gateway(registry, certificates, tmp_path):
    """A function that starts epp-gateway on the registry, with any further options."""
    registry.sql(f'CREATE ROLE {ROLE} LOGIN')
    registry.sql('SELECT epp.grant_gateway(%s)', ROLE)
    registry.sql('SELECT epp.set_password(id, %s) FROM epp.registrar', PASSWORD)
    logs = (tmp_path / f'gateway{number}.log' for number in itertools.count())
    with ExitStack() as stack:
        yield lambda *options: stack.enter_context(
            closing(Gateway(registry, certificates, next(logs), options)))
