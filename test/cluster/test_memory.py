"""A backend stays flat over good and bad frames. EPP_MEMORY_FRAMES=1000000 makes the run long."""
import os
import re
from pathlib import Path

import pytest

from frames import HELLO, domain_check, domain_create, frame
from full_registry import (FEE_CHECK, X, ask_everything, contact_create, launch, name_servers, on,
                           reseller, signed_mark, tag)

FRAMES = int(os.environ.get('EPP_MEMORY_FRAMES', 15000))

# The heap's size wanders as autovacuum has queries planned anew. A leak of 32 bytes a frame shows.
ALLOWED_KB = 256 + FRAMES // 1000

CHECK = frame(domain_check('a.example', 'free.example'), FEE_CHECK)
GOOD = [HELLO, frame(contact_create('brief')),
        frame(domain_create('brief.example', rest=name_servers('ns.dns.test')
                            + tag('domain:registrant', 'brief')), reseller('top')),
        frame(on('delete', 'domain', 'brief.example')), frame(on('delete', 'contact', 'brief'))]
BAD = [CHECK[:-30], CHECK.replace('domain:name', 'domain:nome'), '<!DOCTYPE epp>' + HELLO, '',
       '<a>' * 100, frame('<check><x:check xmlns:x="urn:example:x"/></check>'), frame('<unknown/>'),
       frame(on('info', 'domain', 'free.example')), frame(domain_create('gold.example')),
       frame(domain_create('moved.example')), frame(domain_create('-bad-.example')),
       frame(domain_create('xn--a.example')), frame(contact_create('ana')),
       frame(on('delete', 'contact', 'ana')), frame('<poll op="ack" msgID="0"/>'),
       frame(domain_create('acme.dawn'), launch('create', 'sunrise', signed_mark('revoked')))]


def private_kb(database):
    """It counts what libxml2 and OpenSSL allocate too, but not the server's shared buffers."""
    status = Path(f'/proc/{database.connection.get_backend_pid()}/status').read_text()
    return int(re.search(r'RssAnon:\s*(\d+)', status)[1])


@pytest.mark.skipif(not Path('/proc/self/status').exists(), reason='needs the /proc of Linux')
def test_a_backend_does_not_grow(full):
    good = ask_everything(full) + [(X, source) for source in GOOD]
    bad = [(X, source) for source in BAD]
    full.sql('CREATE TABLE work AS SELECT * FROM unnest(%s::text[], %s::text[]) w (client, frame)',
             *map(list, zip(*good, *bad)))

    def run(frames):
        for _ in range(frames // len(good + bad)):
            assert len(bad) == full.value(
                'SELECT count(*) FROM work '
                'WHERE epp.result_code(epp.execute(client, frame)) >= 2000')
        return private_kb(full)

    warm = run(2000)
    end = run(FRAMES)
    print(f'{warm} kB when warm, and {end} kB after {FRAMES} frames')
    assert end - warm < ALLOWED_KB
