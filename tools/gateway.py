#!/usr/bin/python3
"""Usage: tools/gateway.py [PORT]

Serves the example registry through epp-gateway on a loopback port until Ctrl-C. The cluster and
the certificate are thrown away afterwards.
"""
import re
import subprocess
import sys
from pathlib import Path

from cluster import ROOT, Cluster, ClusterError, exit_on_signals, run_quietly

ROLE = 'epp_gateway'
INVITATION = """
The example registry is serving EPP on 127.0.0.1:{port} until you press Ctrl-C. It has the zones
example, com and net, and the registrars ClientX and ClientY, whose password is sandbox-pw.
Paste this into another terminal:

perl -MNet::EPP::Simple -E '
    $epp = Net::EPP::Simple->new(host => "127.0.0.1", port => {port},
        verify => 1, ca_file => "{certificate}", user => "ClientX", pass => "sandbox-pw")
        or die $Net::EPP::Simple::Error;
    say "$_: ", $epp->check_domain($_) ? "available" : "unavailable"
        for "mine.example", "nic.example"'

To look inside the registry:

psql "{conninfo}"
"""


def make_certificate(folder: Path, name: str, issuer: str = '', key: str = 'rsa:2048') -> Path:
    """Writes NAME.key and NAME.crt, which is good for the loopback addresses and as a CA."""
    signer = ['-CA', f'{issuer}.crt', '-CAkey', f'{issuer}.key'] if issuer else []
    run_quietly(['openssl', 'req', '-x509', '-nodes', '-days', '30', '-newkey', *key.split(),
                 '-subj', f'/CN={name}', '-addext', 'subjectAltName=IP:127.0.0.1,IP:::1',
                 '-keyout', f'{name}.key', '-out', f'{name}.crt', *signer], cwd=folder)
    return folder / f'{name}.crt'


def load_registry(cluster: Cluster) -> None:
    grant = f"CREATE ROLE {ROLE} LOGIN; SELECT epp.grant_gateway('{ROLE}')"
    for command in ([str(ROOT / 'tools/demo'), 'load'], ['psql', '--no-psqlrc', '-c', grant]):
        subprocess.run(command, env=cluster.environment(), stdout=subprocess.DEVNULL, check=True)


def serve(cluster: Cluster, port: str) -> int:
    certificate = make_certificate(cluster.folder, 'gateway')
    command: list[str | Path] = [
        cluster.bindir / 'epp-gateway', '--listen', f'127.0.0.1:{port}', '--cert', certificate,
        '--key', certificate.with_suffix('.key'), '--db', cluster.conninfo(user=ROLE)]

    # In a session of its own it gets no Ctrl-C, and so one signal to stop rather than two.
    with subprocess.Popen(command, env=cluster.environment(), stderr=subprocess.PIPE, text=True,
                          start_new_session=True) as gateway:
        try:
            for line in gateway.stderr or []:
                if listening := re.search(r'listening on .*:(\d+)$', line):
                    print(INVITATION.format(port=listening[1], certificate=certificate,
                                            conninfo=cluster.conninfo()), flush=True)
                else:
                    sys.stderr.write(line)
            return gateway.wait()
        finally:
            gateway.terminate()


def main(port: str = '') -> int | str | None:
    if port.startswith('-'):
        return __doc__
    exit_on_signals()
    try:
        with Cluster() as cluster:
            load_registry(cluster)
            return serve(cluster, port or '0')
    except (ClusterError, OSError, subprocess.CalledProcessError) as error:
        return str(error)


if __name__ == '__main__':
    sys.exit(main(*sys.argv[1:2]))
