"""What a new backend and the gateway cost"""
import resource
import statistics
from contextlib import closing

from frames import login
from gateway import ROLE
from gateways import PASSWORD, Gateway, data_unit, make_certificates
from setting import backend_memory, compare, fee_checks, kibibytes, report, seconds

BACKENDS = 9
IDLE_CLIENTS = 1000
ROUND_TRIPS = 1000


def new_backends(registry):
    source, = fee_checks(registry, 1, 1)
    times, growths = [], []
    for _ in range(BACKENDS):
        with registry.another() as backend:
            before = backend_memory(backend)
            times.append(seconds(backend.sql, "SELECT epp.execute('ClientX', %s::text)", source))
            growths.append(backend_memory(backend) - before)
    report("A new backend's first fee check",
           f'{statistics.median(times) * 1000:.1f} ms, {statistics.median(growths) / 1024:.1f} MiB')


def round_trips(registry, gateway):
    """Both ways run the same call in a session, and neither parses the response."""
    source = fee_checks(registry, 1, 1)[0].encode()
    greeting = login('ClientX', PASSWORD, extensions=['fee'])
    client = gateway.connect()
    client.send(greeting).expect(1000)
    client.send_raw(source).expect(1000)

    session = registry.value('SELECT epp.session_open()')
    registry.sql('SELECT epp.session_execute(%s, test.frame(%s))', session, greeting)
    registry.sql('PREPARE run (uuid, text) AS SELECT epp.session_execute($1, $2)')
    arguments = 'EXECUTE run (%s, %s)', session, source.decode()
    assert 'fee:chkData' in registry.value(*arguments)

    def through_gateway():
        for _ in range(ROUND_TRIPS):
            client.write(data_unit(source))
            client.reader.read(int.from_bytes(client.reader.read(4), 'big') - 4)

    def through_libpq():
        for _ in range(ROUND_TRIPS):
            registry.sql(*arguments)

    compare('Fee check of 1: the gateway over libpq', through_gateway, through_libpq, ROUND_TRIPS)


def idle_clients(registry, gateway):
    registry.sql('INSERT INTO epp.server (max_sessions) VALUES (%s)', 2 * IDLE_CLIENTS)
    context = gateway.context()
    for _ in range(IDLE_CLIENTS):
        gateway.login(context=context)
    report(f'The gateway with {IDLE_CLIENTS:,} idle clients',
           f'{kibibytes(gateway.process.pid, "VmRSS") / 1024:.0f} MiB')


def run(cluster, registry):
    new_backends(registry)

    most_files = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    registry.sql(f"CREATE ROLE {ROLE} LOGIN; SELECT epp.grant_gateway('{ROLE}')")
    registry.sql("SELECT epp.set_password('ClientX', %s)", PASSWORD)
    certificates = make_certificates(cluster.folder)
    with closing(Gateway(registry, certificates, cluster.folder / 'gateway.log', [])) as gateway:
        round_trips(registry, gateway)
        idle_clients(registry, gateway)
