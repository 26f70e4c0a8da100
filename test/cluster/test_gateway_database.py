"""The gateway and its database: sharing connections, retries, outages and stopping."""
import pytest

from database import wait_until
from frames import domain_create, frame, login
from gateway import ROLE
from gateways import PASSWORD, POLL, data_unit, intercept, lock_waiters
from tls_relay import start_relay


@pytest.fixture
def barrier(registry):
    """Holds up each frame with the clTRID "held" until the test calls the function returned."""
    intercept(registry, """IF strpos(source, '>held<') > 0 THEN
                               PERFORM pg_advisory_xact_lock_shared(1);
                           END IF;""")
    holder = registry.another()
    holder.sql('SELECT pg_advisory_lock(1)')
    return lambda: holder.sql('SELECT pg_advisory_unlock(1)')


def sabotage(registry, statements):
    """Runs the statements before each create, with the sequence `tries` counting."""
    registry.sql('CREATE SEQUENCE tries')
    intercept(registry, f"""IF strpos(source, '<create>') > 0 THEN
                                PERFORM nextval('tries');
                                {statements}
                            END IF;""")


def tries(registry):
    return registry.value('SELECT last_value FROM tries')


def domains(registry):
    return [name for name, in registry.sql('SELECT name::text FROM epp.domain ORDER BY 1')]


@pytest.mark.parametrize('size, first, second', [(8, 4, 2), (5, 2, 2)])
def test_registrars_that_wait_leave_connections_free(start_gateway, registry, barrier,
                                                     size, first, second):
    gateway = start_gateway('--pool-size', str(size))
    gateway.wait_for_log(f'{size} database connections are open')
    held = []
    for registrar, expected in ('ClientX', first), ('ClientY', first + second):
        for _ in range(5):
            held.append(gateway.login(registrar))
            held[-1].post(POLL, cltrid='held')
        gateway.connect()
        wait_until(lambda: lock_waiters(registry) == expected)
    barrier()
    for client in held:
        client.read().expect(1300)


def test_guests_starve_neither_registrars_nor_other_networks(start_gateway, registry, barrier):
    gateway = start_gateway('--pool-size', '8')
    gateway.wait_for_log('8 database connections are open')
    member = gateway.login()
    crowds = [[gateway.connect(source=f'127.0.0.{host}') for _ in range(8)] for host in (2, 3, 4)]

    for guest in crowds[0]:
        guest.post(login('ClientY', 'wrong-guess'), cltrid='held')
    gateway.login()
    for guest in crowds[1] + crowds[2]:
        guest.post(login('ClientY', 'wrong-guess'), cltrid='held')
    member.send(POLL).expect(1300)
    wait_until(lambda: lock_waiters(registry) == 2)
    barrier()
    crowds[0][0].read().expect(2200)


def test_guests_that_wait_for_the_database_cannot_fill_the_gateway(start_gateway, registry,
                                                                   barrier):
    gateway = start_gateway('--pool-size', '8', '--max-clients', '2')
    gateway.wait_for_log('8 database connections are open')
    running = gateway.connect(source='127.0.0.2')
    running.post(POLL, cltrid='held')
    wait_until(lambda: lock_waiters(registry))
    queued = gateway.shake_hands(source='127.0.0.2')
    gateway.login()
    assert queued.read() is None
    barrier()
    running.read().expect(2002)


@pytest.mark.parametrize('state', ['40001', '40P01'])
def test_a_rolled_back_command_is_tried_again(start_gateway, registry, state):
    sabotage(registry, f"IF currval('tries') < 3 THEN RAISE SQLSTATE '{state}'; END IF;")
    start_gateway().login().send(domain_create('a.example')).expect(1000)
    assert (tries(registry), domains(registry)) == (3, ['a.example'])


def test_an_answer_is_sent_only_if_its_commit_succeeds(start_gateway, registry):
    registry.sql('CREATE TABLE clash (id int UNIQUE DEFERRABLE INITIALLY DEFERRED)')
    sabotage(registry, 'INSERT INTO clash VALUES (1), (1);')
    gateway = start_gateway()
    assert gateway.login().send(domain_create('a.example')) is None
    gateway.wait_for_log('database error 23505')
    assert (tries(registry), domains(registry)) == (1, [])


@pytest.mark.parametrize('statements, attempts, logged', [
    ("RAISE SQLSTATE '40001';", 20, 'database error 40001'),
    ("RAISE SQLSTATE '40003';", 1, 'database error 40003'),
    ("RAISE WARNING USING MESSAGE = source; RAISE USING MESSAGE = source;", 1, 'error P0001'),
    ('PERFORM pg_terminate_backend(pg_backend_pid());', 1, 'outcome is unknown'),
], ids=['endless conflict', 'unknown completion', 'error that quotes', 'lost connection'])
def test_a_command_without_an_answer_ends_its_connection(start_gateway, registry,
                                                         statements, attempts, logged):
    sabotage(registry, statements)
    gateway = start_gateway()
    bystander = gateway.login()
    assert gateway.login().send(domain_create('a.example')) is None
    gateway.wait_for_log(logged)
    bystander.send(POLL).expect(1300)
    assert tries(registry) == attempts
    assert 'open-Sesame' not in gateway.log.read_text()


def test_clients_wait_out_a_restart(start_gateway, registry):
    gateway = start_gateway()
    client = gateway.login()
    registry.cluster.stop()
    gateway.wait_for_log('cannot connect to the database')
    client.post(domain_create('a.example'))
    newcomer = gateway.shake_hands()
    registry.cluster.start()
    client.read().expect(1000)
    assert newcomer.read().pick('//epp:svID')


def test_a_missing_grant_is_named_and_clients_are_turned_away_until_it_is_given(start_gateway,
                                                                                registry):
    registry.sql(f'DROP OWNED BY {ROLE}')
    gateway = start_gateway()
    assert gateway.shake_hands().read() is None
    gateway.wait_for_log('the database is unavailable')
    assert gateway.log.read_text().count(f'role "{ROLE}" needs epp.grant_gateway') == 1
    registry.sql('SELECT epp.grant_gateway(%s)', ROLE)
    gateway.login()


def test_a_stop_answers_the_command_under_way_and_frees_the_sessions(start_gateway, registry,
                                                                     barrier):
    registry.sql('INSERT INTO epp.server (max_sessions) VALUES (1)')
    gateway = start_gateway()
    busy, idle = gateway.login('ClientX'), gateway.login('ClientY')
    busy.write(data_unit(frame(domain_create('a.example'), cltrid='held'))
               + data_unit(frame(domain_create('b.example'))))
    wait_until(lambda: lock_waiters(registry))
    gateway.process.terminate()
    assert idle.read() is None
    barrier()
    busy.read().expect(1000)
    assert busy.read() is None
    assert gateway.process.wait(60) == 0
    assert domains(registry) == ['a.example']

    successor = start_gateway()
    for registrar in 'ClientX', 'ClientY':
        successor.login(registrar)


def test_a_stop_cancels_a_command_that_will_not_finish(start_gateway, registry, barrier):
    registry.sql('INSERT INTO epp.server (max_sessions) VALUES (1)')
    gateway = start_gateway()
    client = gateway.login()
    client.post(domain_create('a.example'), cltrid='held')
    wait_until(lambda: lock_waiters(registry))
    gateway.process.terminate()
    assert client.read() is None
    assert gateway.process.wait(60) == 0
    assert (lock_waiters(registry), domains(registry)) == (0, [])
    start_gateway().connect().send(login('ClientX', PASSWORD)).expect(1000)


def test_an_answer_may_end_in_a_full_tls_record(start_gateway, registry, certificates):
    port = start_relay(registry.cluster, certificates)
    gateway = start_gateway('--db', f'host=127.0.0.1 port={port} sslmode=require '
                                    f'gssencmode=disable dbname={registry.name} user={ROLE}')
    gateway.login().send(POLL).expect(1300)
