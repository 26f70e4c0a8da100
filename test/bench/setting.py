"""The registry that the benchmark measures, and its ways of timing."""
import itertools
import os
import random
import re
import statistics
import time
from contextlib import contextmanager
from pathlib import Path

from cluster import ROOT
from database import Database
from frames import domain_check, domain_create, frame

DOMAINS = 50_000
TURNS = 9
FEE_CHECK = ('<fee:check><fee:currency>USD</fee:currency>'
             '<fee:command name="create"><fee:period unit="y">2</fee:period></fee:command>'
             '<fee:command name="renew"/><fee:command name="transfer"/>'
             '<fee:command name="restore"/></fee:check>')

# SQL for a create, given an expression for the name.
CREATE = f"epp.execute('ClientX', format('{frame(domain_create('%s'))}', {{}}))"

serial = itertools.count()


def empty_registry(cluster):
    name = f'bench_{next(serial)}'
    with Database(cluster) as admin:
        admin.sql(f'CREATE DATABASE {name}')
    registry = Database(cluster, name)
    registry.sql((ROOT / 'test/functions.sql').read_text())
    registry.sql('SELECT test.create_registry(); UPDATE epp.registrar SET credit_limit = 1e12')
    return registry


def filled_registry(cluster, domains):
    """name1.example and so on are taken. Of as many further names, a tenth are premium and a
    hundredth reserved. The baseline's tables hold the same."""
    registry = empty_registry(cluster)
    registry.domains = domains
    registry.sql((ROOT / 'test/bench/baseline.sql').read_text())
    registry.sql("""
        INSERT INTO base.account VALUES ('ClientX', 0);
        INSERT INTO base.price
        SELECT class, command, amount
        FROM (VALUES ('standard', 10), ('gold', 100)) tier (class, amount),
             unnest('{create,renew,transfer,restore}'::text[]) command;
        INSERT INTO epp.price (zone, class, command, amount) SELECT 'example', * FROM base.price""")
    names = "SELECT 'name' || i || '.example'{} FROM generate_series({}, {}, {}) i".format
    registry.sql(f"""
        INSERT INTO base.domain {names('', 1, domains, 1)};
        INSERT INTO base.premium {names(", 'gold'", domains + 10, 2 * domains, 10)};
        INSERT INTO base.reserved {names('', domains + 101, 2 * domains, 101)};
        INSERT INTO epp.premium_name SELECT name::epp.domain_name, class FROM base.premium;
        INSERT INTO epp.reserved_name SELECT name::epp.domain_name FROM base.reserved""")
    register(registry, 'name', domains)
    registry.sql('VACUUM ANALYZE')
    return registry


def register(registry, prefix, count, call=CREATE):
    """Creates names inside the server, each in a transaction of its own."""
    name = f"'{prefix}' || i || '.example'"
    registry.sql(f'DO $$ BEGIN FOR i IN 1..{count} LOOP PERFORM {call.format(name)}; COMMIT; '
                 'END LOOP; END $$')


def fee_checks(registry, names, count):
    """Different frames, half of whose names are taken."""
    chance = random.Random(names)
    return [frame(domain_check(*(f'name{number}.example' for number in
                                 chance.sample(range(1, 2 * registry.domains), names))), FEE_CHECK)
            for _ in range(count)]


def seconds(job, *arguments):
    start = time.perf_counter()
    job(*arguments)
    return time.perf_counter() - start


def compare(title, first, second, operations):
    """Runs two jobs in turns, and prints the first's time over the second's."""
    first(), second()
    turns = [(seconds(first), seconds(second)) for _ in range(TURNS)]
    ratios = sorted(one / other for one, other in turns)
    each = [statistics.median(times) / operations * 1e6 for times in zip(*turns)]
    report(title, f'{statistics.median(ratios):.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f}); '
                  f'{each[0]:.0f} and {each[1]:.0f} µs')


@contextmanager
def on_one_processor(*databases):
    """A virtual machine's processors can differ in speed by more than two registries do."""
    backends = [database.connection.get_backend_pid() for database in databases]
    processors = os.sched_getaffinity(0)
    for backend in backends:
        os.sched_setaffinity(backend, {min(processors)})
    yield
    for backend in backends:
        os.sched_setaffinity(backend, processors)


def report(title, result):
    print(f'  {title:<54} {result}', flush=True)


def kibibytes(pid, field):
    """A line of a process's status, such as RssAnon. This needs Linux."""
    return int(re.search(field + r':\s*(\d+)', Path(f'/proc/{pid}/status').read_text())[1])


def backend_memory(database, field='RssAnon'):
    return kibibytes(database.value('SELECT pg_backend_pid()'), field)
