"""A running epp-gateway, and a client that speaks RFC 5734 to it."""
import hashlib
import re
import socket
import ssl
import struct
import subprocess
from contextlib import suppress

from database import wait_until
from frames import Response, frame, login
from gateway import ROLE, make_certificate

PASSWORD = 'gateway-pw-1'
POLL = '<poll op="req"/>'
ELLIPTIC = 'ec -pkeyopt ec_paramgen_curve:P-256'


def make_certificates(folder):
    """root signs middle and cousin; middle signs server and member; stranger signs itself."""
    for name, issuer in [('root', ''), ('stranger', ''), ('middle', 'root'), ('cousin', 'root'),
                         ('member', 'middle')]:
        make_certificate(folder, name, issuer, ELLIPTIC)
    make_certificate(folder, 'server', 'middle')
    for name in 'server', 'member':
        with (folder / f'{name}.crt').open('a') as chain:
            chain.write((folder / 'middle.crt').read_text())
    return folder


def fingerprint(certificate):
    der = subprocess.check_output(['openssl', 'x509', '-outform', 'DER', '-in', certificate])
    return hashlib.sha256(der).digest()


def data_unit(source):
    content = source.encode() if isinstance(source, str) else source
    return struct.pack('!I', 4 + len(content)) + content


def lock_waiters(registry):
    return registry.value('SELECT count(*) FROM pg_locks WHERE NOT granted')


def intercept(registry, statements):
    """Runs PL/pgSQL, which sees the frame as `source`, before each of the gateway's commands."""
    registry.sql(f"""
        ALTER FUNCTION epp.session_execute(uuid, bytea) RENAME TO real_execute;
        CREATE FUNCTION epp.session_execute(session uuid, frame bytea) RETURNS epp.frame
        LANGUAGE plpgsql SECURITY DEFINER AS $$
        DECLARE
            source text := encode(frame, 'escape');
        BEGIN
            {statements}
            RETURN epp.real_execute(session, frame);
        END
        $$""")


class Client:
    def __init__(self, connection):
        self.connection = connection
        self.reader = connection.makefile('rb')

    def close(self):
        self.reader.close()
        self.connection.close()

    def write(self, data):
        self.connection.sendall(data)

    def read(self):
        """None once the gateway has closed with a close_notify; any other end is an error."""
        header = self.reader.read(4)
        return Response(self.reader.read(struct.unpack('!I', header)[0] - 4)) if header else None

    def post(self, body, **options):
        self.write(data_unit(frame(body, **options)))

    def send(self, body, **options):
        self.post(body, **options)
        return self.read()

    def send_raw(self, source):
        self.write(data_unit(source))
        return self.read()


class Gateway:
    """It listens on a free port, and has only the rights of epp.grant_gateway."""

    def __init__(self, registry, certificates, log, options):
        self.certificates, self.log, self.clients = certificates, log, []
        with log.open('w') as file:
            self.process = subprocess.Popen(
                [registry.cluster.bindir / 'epp-gateway', '--listen', '127.0.0.1:0',
                 '--cert', 'server.crt', '--key', 'server.key', '--pool-size', '4',
                 '--db', registry.cluster.conninfo(registry.name, ROLE), *options],
                cwd=certificates, stderr=file)

    @property
    def port(self):
        return int(self.wait_for_log(r'listening on 127\.0\.0\.1:(\d+)\n')[1])

    def close(self):
        for client in self.clients:
            with suppress(OSError):
                client.close()
        self.process.terminate()
        try:
            assert self.process.wait(60) == 0, self.log.read_text()
        finally:
            self.process.kill()

    def wait_for_log(self, pattern):
        wait_until(lambda: self.process.poll() is not None
                   or re.search(pattern, self.log.read_text()))
        found = re.search(pattern, self.log.read_text())
        assert found, self.log.read_text()
        return found

    def dial(self, address=None, source=None):
        """A TCP connection, before any handshake."""
        self.clients.append(socket.create_connection(address or ('127.0.0.1', self.port), 60,
                                                     source and (source, 0)))
        return self.clients[-1]

    def context(self, certificate=None):
        context = ssl.create_default_context(cafile=self.certificates / 'root.crt')
        context.options &= ~ssl.OP_IGNORE_UNEXPECTED_EOF

        # Newer Pythons would insist that the tests' CAs declare a key usage.
        context.verify_flags &= ~ssl.VERIFY_X509_STRICT
        if certificate:
            context.load_cert_chain(self.certificates / f'{certificate}.crt',
                                    self.certificates / f'{certificate}.key')
        return context

    def shake_hands(self, context=None, **route):
        self.clients.append(Client((context or self.context()).wrap_socket(
            self.dial(**route), server_hostname='127.0.0.1', suppress_ragged_eofs=False)))
        return self.clients[-1]

    def connect(self, context=None, **route):
        client = self.shake_hands(context, **route)
        assert client.read().pick('//epp:svID')
        return client

    def login(self, registrar='ClientX', **route):
        client = self.connect(**route)
        client.send(login(registrar, PASSWORD)).expect(1000)
        return client
