"""The gateway as its clients see it: frames, limits, and a stock client."""
import re
import ssl
import struct
import subprocess

import pytest

from cluster import ROOT
from database import wait_until
from frames import HELLO, domain_check, domain_create, frame, login
from gateways import PASSWORD, POLL, data_unit

MEBIBYTE = 1024 * 1024


def test_net_epp_registers_a_name(start_gateway, registry):
    registry.sql("INSERT INTO epp.price (zone, command, amount) VALUES ('example', 'create', 7)")
    gateway = start_gateway('--ca', 'root.crt')
    printed = registry.run('perl', ROOT / 'test/cluster/net_epp.pl', str(gateway.port), PASSWORD,
                           cwd=gateway.certificates)
    assert printed.splitlines() == ['available: 1', 'create contact: 1000', 'create domain: 1000',
                                    'available: 0', 'sponsor: ClientX', 'registrant: owner1']
    assert registry.value("SELECT epp.balance('ClientX')") == -21
    gateway.wait_for_log('ended with result 1500')


def test_make_serve_prints_a_command_that_works():
    with subprocess.Popen([ROOT / 'tools/gateway.py'], stdout=subprocess.PIPE, text=True) as serve:
        try:
            invitation = ''
            for line in serve.stdout:
                invitation += line
                if line.startswith('psql'):
                    break
            command = re.search("^perl .*'$", invitation.split('To look')[0], re.M | re.S)[0]
            printed = subprocess.check_output(command, shell=True, text=True)
        finally:
            serve.terminate()
    assert printed == 'mine.example: available\nnic.example: unavailable\n'


def test_frames_may_be_split_or_joined_anywhere(start_gateway):
    client = start_gateway().login()
    data = b''.join(data_unit(frame(POLL, cltrid=f'turn-{turn}')) for turn in range(20))
    for position in range(300):
        client.write(data[position:position + 1])
    client.write(data[300:])
    for turn in range(20):
        assert client.read().pick('//epp:clTRID') == f'turn-{turn}'


def test_the_registry_gets_the_bytes_that_were_sent(start_gateway):
    client = start_gateway().login()
    cltrid = "ž'); -- \\x00 $1"
    source = frame(POLL, cltrid=cltrid).encode('utf-16')
    assert client.send_raw(source).pick('//epp:clTRID') == cltrid
    for nonsense in b'', b'\x00\xff':
        client.send_raw(nonsense).expect(2001)


def test_the_largest_frame_passes(start_gateway):
    names = [f'{number:063}.example' for number in range(1000)]
    source = frame(domain_check(*names)).ljust(MEBIBYTE)
    assert start_gateway().login().send_raw(source).pick_all('//domain:name') == names


def test_a_bad_length_costs_that_connection_alone(start_gateway):
    gateway = start_gateway()
    bystander = gateway.login()
    for length in 0, 3, MEBIBYTE + 5, 2 ** 31, 2 ** 32 - 1:
        client = gateway.connect()
        client.write(struct.pack('!I', length))
        assert client.read() is None
        gateway.wait_for_log(f'frame length {length} is not from 4 to 1048580')
    bystander.send(POLL).expect(1300)


def test_the_last_answer_arrives_and_nothing_after_it_runs(start_gateway, registry):
    client = start_gateway().login()
    client.write(data_unit(frame('<logout/>')) + data_unit(frame(domain_create('a.example'))) * 99)
    client.read().expect(1500)
    assert client.read() is None
    assert registry.value('SELECT count(*) FROM epp.domain') == 0


def test_the_log_has_a_line_for_a_connection_and_no_password(start_gateway):
    gateway = start_gateway()
    client = gateway.connect()
    for code in 2200, 2200, 2501:
        client.send(login('ClientX', 'wrong-guess')).expect(code)
    assert client.read() is None
    gateway.login().send('<logout/>').expect(1500)
    gateway.wait_for_log('ended with result 1500')

    log = gateway.log.read_text()
    assert re.findall(r'127\.0\.0\.1:\d+: (.*) seconds=', log) == [
        'ended with result 2501 (registrar=- frames=3',
        'ended with result 1500 (registrar=ClientX frames=2']
    assert 'wrong-guess' not in log and PASSWORD not in log


def test_half_a_frame_is_not_run_and_its_session_is_freed(start_gateway, registry):
    registry.sql('INSERT INTO epp.server (max_sessions) VALUES (1)')
    gateway = start_gateway()
    client = gateway.login()
    gateway.connect().send(login('ClientX', PASSWORD)).expect(2502)
    client.write(data_unit(frame(domain_create('a.example')) + ' ')[:-1])
    client.close()
    gateway.wait_for_log('incomplete frame')
    wait_until(lambda: gateway.connect().send(login('ClientX', PASSWORD)).code == 1000)
    assert registry.value('SELECT count(*) FROM epp.domain') == 0


def test_a_handshake_has_a_time_limit(start_gateway):
    gateway = start_gateway('--handshake-timeout', '1')
    assert gateway.dial().recv(1) == b''
    gateway.wait_for_log('handshake timed out')


def test_a_login_has_a_time_limit_that_hellos_do_not_extend(start_gateway):
    gateway = start_gateway('--login-timeout', '2')
    member, silent, talker = gateway.login(), gateway.connect(), gateway.connect()
    wait_until(lambda: talker.send_raw(HELLO) is None)
    assert silent.read() is None
    gateway.wait_for_log('no login in time')
    member.send(POLL).expect(1300)


def test_idleness_has_a_time_limit(start_gateway):
    gateway = start_gateway('--idle-timeout', '2')
    assert gateway.login().read() is None
    gateway.wait_for_log('idle for too long')


def test_a_frame_has_a_time_limit_in_both_directions(start_gateway):
    gateway = start_gateway('--frame-timeout', '1')
    slow, deaf = gateway.connect(), gateway.login()
    slow.write(b'\x00')
    assert slow.read() is None
    gateway.wait_for_log('incomplete frame: timed out')

    with pytest.raises(OSError):
        for _ in range(2000):
            deaf.post(domain_check(*[f'{"a" * 63}.example'] * 1000))
    gateway.wait_for_log('answer not delivered: timed out')


def test_at_the_limit_only_a_client_without_a_login_gives_way(start_gateway):
    gateway = start_gateway('--max-clients', '2')
    first, guest = gateway.login(), gateway.connect()
    second = gateway.login()
    assert guest.read() is None
    with pytest.raises((ssl.SSLError, ConnectionError)):
        gateway.connect()
    gateway.wait_for_log('refused, as --max-clients is reached')
    for client in first, second:
        client.send(POLL).expect(1300)
