"""The gateway's start, its TLS and its certificates."""
import re
import shutil
import signal
import socket
import ssl
import subprocess

import pytest

from cluster import ROOT
from frames import login
from gateway import make_certificate
from gateways import PASSWORD, POLL, fingerprint

GOOD_START = '--listen 127.0.0.1:0 --cert server.crt --key server.key --db host=/nonexistent'


@pytest.fixture
def run(cluster, certificates):
    return lambda line: subprocess.run([cluster.bindir / 'epp-gateway', *line.split()], text=True,
                                       cwd=certificates, capture_output=True, timeout=60)


@pytest.mark.parametrize('line, complaint', [
    ('', '--listen is required'),
    ('--listen 127.0.0.1:0 --cert server.crt --key server.key', '--db is required'),
    (f'{GOOD_START} --dbs=password=secret', 'unknown option "--dbs"'),
    (f'{GOOD_START} -xy', 'unknown option "-xy"'),
    (f'{GOOD_START} password=secret', 'unexpected argument "password"'),
    (f'{GOOD_START} --ca', 'a value must follow "--ca"'),
    (f'{GOOD_START} --db postgresql://me:secret@[', '--db is not a valid connection string'),
    (f'{GOOD_START} --pool-size 1', '--pool-size takes a whole number from 2 to 1000'),
    (f'{GOOD_START} --idle-timeout 5m', '--idle-timeout takes a whole number'),
    (f'{GOOD_START} --listen 700', 'is not HOST:PORT'),
    (f'{GOOD_START} --listen ::1:700', 'is not HOST:PORT'),
    (f'{GOOD_START} --listen 127.0.0.1:65536', 'is not HOST:PORT'),
    (f'{GOOD_START} --key lost.key', '--key "lost.key": No such file or directory'),
    (f'{GOOD_START} --key server.crt', 'must hold a private key'),
    (f'{GOOD_START} --key root.key', 'does not match the first certificate'),
    (f'{GOOD_START} --cert root.crt --key stranger.key', 'does not match the first certificate'),
    (f'{GOOD_START} --cert server.key', 'must hold a certificate'),
    (f'{GOOD_START} --ca lost.crt', '--ca "lost.crt": No such file or directory'),
    (f'{GOOD_START} --ca server.key', 'must hold certificates'),
], ids=lambda value: value.removeprefix(GOOD_START))
def test_a_bad_start_says_why_in_one_line(run, line, complaint):
    done = run(line)
    assert done.returncode == 1
    assert complaint in done.stderr and done.stderr.count('\n') == 1
    assert 'secret' not in done.stderr


def test_a_busy_port_stops_the_start(run):
    with socket.create_server(('127.0.0.1', 0)) as holder:
        busy = f'127.0.0.1:{holder.getsockname()[1]}'
        done = run(f'{GOOD_START} --listen {busy}')
    assert done.returncode == 1
    assert done.stderr == f'epp-gateway: cannot listen on {busy}: Address already in use\n'


def test_a_weak_or_encrypted_key_stops_the_start(run, certificates, tmp_path):
    weak = make_certificate(tmp_path, 'weak', key='rsa:1024')
    assert 'key too small' in run(f'{GOOD_START} --cert {weak}').stderr
    subprocess.run(['openssl', 'pkey', '-in', certificates / 'server.key', '-aes128',
                    '-passout', 'pass:secret', '-out', tmp_path / 'locked.key'], check=True)
    assert 'without a passphrase' in run(f'{GOOD_START} --key {tmp_path}/locked.key').stderr


def test_the_manual_gives_every_option_and_default_of_the_help(run):
    options = re.findall(r'^  (--[a-z-]+) .*?(?:\(default (\d+)\))?$', run('--help').stdout, re.M)
    man_page = (ROOT / 'docs/epp-gateway.1').read_text().replace('\\', '').split('.TP')
    manual = (ROOT / 'docs/gateway.md').read_text().splitlines()
    assert len(options) > 10
    for option, default in options:
        assert any(f'.BI {option} ' in entry and default in entry for entry in man_page), option
        assert any(row.startswith(f'| `{option} ') and default in row for row in manual), option


@pytest.mark.filterwarnings('ignore:ssl.TLSVersion')
def test_only_modern_versions_and_ciphers_are_spoken(start_gateway):
    gateway = start_gateway()

    def negotiate(version, ciphers):
        context = gateway.context()
        context.set_ciphers(f'{ciphers}:@SECLEVEL=0')
        context.minimum_version = context.maximum_version = version
        return gateway.connect(context).connection.cipher()[0]

    assert negotiate(ssl.TLSVersion.TLSv1_3, 'ALL').startswith('TLS_')
    assert negotiate(ssl.TLSVersion.TLSv1_2, 'ALL') == 'ECDHE-RSA-AES128-GCM-SHA256'
    with pytest.raises(ssl.SSLError, match='HANDSHAKE_FAILURE'):
        negotiate(ssl.TLSVersion.TLSv1_2, 'ALL:!ECDHE+AESGCM')
    with pytest.raises(ssl.SSLError, match='PROTOCOL_VERSION'):
        negotiate(ssl.TLSVersion.TLSv1_1, 'ALL')
    gateway.wait_for_log('handshake failed: unsupported protocol')
    gateway.connect()


def test_without_a_ca_the_registry_alone_judges_a_certificate(start_gateway, registry):
    gateway = start_gateway()
    digest = fingerprint(gateway.certificates / 'stranger.crt')
    registry.sql('UPDATE epp.registrar SET cert_sha256 = %s', [digest])
    for certificate, code in ('stranger', 1000), ('member', 2200), (None, 2200):
        client = gateway.connect(gateway.context(certificate))
        client.send(login('ClientX', PASSWORD)).expect(code)
        client.close()
    gateway.wait_for_log(f'registrar=ClientX .* certificate={digest.hex()}')


@pytest.mark.parametrize('ca, admitted, refused', [
    ('root.crt', ['member', 'cousin'], ['stranger', None]),
    ('middle.crt', ['member'], ['cousin', 'stranger', None]),
])
def test_with_a_ca_a_certificate_must_chain_to_it(start_gateway, ca, admitted, refused):
    gateway = start_gateway('--ca', ca)
    for certificate in refused:
        with pytest.raises(ssl.SSLError, match='ALERT'):
            gateway.connect(gateway.context(certificate))
    for certificate in admitted:
        gateway.connect(gateway.context(certificate))
    gateway.wait_for_log('handshake failed: self.signed certificate')


def test_sighup_renews_the_certificate_unless_the_new_one_is_bad(start_gateway, certificates,
                                                                 tmp_path):
    def install(name, *suffixes):
        for suffix in suffixes:
            shutil.copy(certificates / f'{name}.{suffix}', tmp_path / f'live.{suffix}')

    def served():
        return gateway.connect().connection.getpeercert()['subject'][0][0][1]

    install('server', 'crt', 'key')
    gateway = start_gateway('--cert', tmp_path / 'live.crt', '--key', tmp_path / 'live.key')
    veteran = gateway.login()

    install('cousin', 'crt')
    gateway.process.send_signal(signal.SIGHUP)
    gateway.wait_for_log('the old certificates stay in use: .* does not match')
    assert served() == 'server'

    install('cousin', 'key')
    gateway.process.send_signal(signal.SIGHUP)
    gateway.wait_for_log('certificates reloaded')
    assert served() == 'cousin'
    veteran.send(POLL).expect(1300)


def test_ipv6_is_served_beside_ipv4(start_gateway):
    try:
        socket.create_server(('::1', 0), family=socket.AF_INET6).close()
    except OSError:
        pytest.skip('this machine has no IPv6')
    gateway = start_gateway('--listen', '[::1]:0')
    port = int(gateway.wait_for_log(r'listening on \[::1\]:(\d+)\n')[1])
    gateway.login(address=('::1', port)).close()
    gateway.wait_for_log(r'\[::1\]:\d+: .*registrar=ClientX')
    gateway.login()
