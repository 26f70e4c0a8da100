"""The Clearinghouse's lists and signed marks"""
import hashlib
import statistics
import time
from concurrent.futures import ThreadPoolExecutor

from clearinghouse import Authority, Validator, dnl, smd_file, smdrl
from frames import domain_check, frame
from setting import backend_memory, empty_registry, report, seconds

LABELS = 500_000
MARKS = 10_000
CHECK = frame(domain_check('acme.example'), '<launch:check type="trademark"/>')


def signed_marks(registry):
    authority = Authority(bits=4096)
    mark = Validator(authority, bits=4096).sign(*[f'label-{number}' for number in range(10)])
    for kind, file in ('ca', authority.pem), ('crl', authority.crl()), ('smdrl', smdrl()):
        registry.sql(f'SELECT epp.tmch_load_{kind}(%s)', file)

    verify = 'SELECT valid FROM epp.verify_smd(%s)', smd_file(mark)
    assert all(registry.value(*verify) for _ in range(100))
    before = backend_memory(registry)
    times = [seconds(registry.sql, *verify) for _ in range(MARKS)]
    report(f'A signed mark, and growth over {MARKS:,}',
           f'{statistics.median(times) * 1000:.2f} ms, {backend_memory(registry) - before} KiB')


def label_list(first):
    return dnl(*[hashlib.sha256(b'%d' % number).hexdigest()[:16]
                 for number in range(first, first + LABELS)])


def label_lists(registry):
    registry.send_raw(CHECK).expect(1000)
    registry.sql('CREATE TABLE download (file text)')
    for title, first in ('new', 0), ('1% changed', LABELS // 100):
        registry.sql('TRUNCATE download; INSERT INTO download VALUES (%s)', label_list(first))
        loader, checks = registry.another(), []
        with ThreadPoolExecutor() as pool:
            load = pool.submit(seconds, loader.sql, 'SELECT epp.tmch_load_dnl(file) FROM download')
            while not load.done():
                checks.append(seconds(registry.send_raw, CHECK))
                time.sleep(0.01)
        report(f'{LABELS:,} labels, {title}; slowest check meanwhile',
               f'{load.result():.1f} s; {max(checks) * 1000:.0f} ms')


def run(cluster, _):
    with empty_registry(cluster) as registry:
        signed_marks(registry)
        label_lists(registry)
