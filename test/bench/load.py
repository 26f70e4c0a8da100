"""Commands a second under pgbench, and the 99th percentile of their latency"""
import re
import statistics
import tempfile
from pathlib import Path

from frames import domain_check, domain_create, frame
from setting import FEE_CHECK, report, serial

SECONDS = 5
CONNECTIONS = [1, 4, 16]


def call(template, value):
    """pgbench would take the colons of a frame for its variables, so they travel as bars."""
    source = template.replace(':', '|')
    return f"SELECT epp.execute('ClientX', format(translate('{source}', '|', chr(58)), {value}))"


def scripts(registry):
    """A drop has a new name every 50 ms: one create of it wins, and the rest get 2302."""
    check = frame(domain_check('name%s.example'), FEE_CHECK)
    create = frame(domain_create(f'load{next(serial)}-%s.example'))
    number = '\\set n random(1, {})\n'.format
    return {'Fee check of 1': number(2 * registry.domains) + call(check, ':n + 0'),
            'Create, one registrar': number(10 ** 12) + call(create, ":n + bigint '0'"),
            'Drop': call(create, 'floor(extract(epoch FROM now()) * 20)')}


def pgbench(registry, script, connections):
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / 'script').write_text(script)
        output = registry.run('pgbench', '--no-vacuum', '--protocol=prepared', '--file=script',
                              f'--client={connections}', f'--time={SECONDS}', '--log', cwd=folder)
        latencies = [int(line.split()[2]) for log in Path(folder).glob('pgbench_log.*')
                     for line in log.read_text().splitlines()]
    rate = float(re.search(r'tps = ([\d.]+)', output)[1])
    return f'{rate:,.0f}/s, {statistics.quantiles(latencies, n=100)[-1] / 1000:.2f} ms'


def run(cluster, registry):
    for connections in CONNECTIONS:
        for title, script in scripts(registry).items():
            report(f'{title}, {connections} at once', pgbench(registry, script, connections))
    assert registry.value('SELECT bool_and(code IN (1000, 2302)) FROM epp.command_log')
