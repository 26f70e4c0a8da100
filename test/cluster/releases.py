"""What is kept of each release. `make freeze` runs this file to record the current one."""
import json
import os
import re
import sys

from catalog import portable
from cluster import ROOT, Cluster
from database import Database
from full_registry import NOW, ask_everything, populate

CURRENT = re.search("default_version = '(.*)'", (ROOT / 'epp_ext.control').read_text())[1]
RELEASED = sorted(path.stem.split('--')[1] for path in ROOT.glob('sql/released/epp_ext--*.sql'))


def script_of(version):
    return ROOT / f'sql/released/epp_ext--{version}.sql'


def dump_of(version):
    return ROOT / f'test/released/{version}/dump.sql'


def answers_of(version):
    return ROOT / f'test/released/{version}/answers.json'


def record_answers(database):
    """Each query's frame and client, and its response less the svTRID."""
    return [{'client': client, 'frame': source,
             'response': answer_to(database, client, source)}
            for client, source in ask_everything(database)]


def answer_to(database, client, source):
    database.set_clock(NOW)
    response = database.send_raw(source, client).text
    return re.sub('<svTRID>[^<]*</svTRID></trID>', '</trID>', response)


def freeze():
    if script_of(CURRENT).exists():
        return f'{CURRENT} is frozen already: raise default_version in epp_ext.control'

    with Cluster() as cluster, Database(cluster) as database:
        database.sql('CREATE EXTENSION epp_ext CASCADE')
        populate(database)
        files = {
            script_of(CURRENT): (ROOT / f'epp_ext--{CURRENT}.sql').read_text(),
            dump_of(CURRENT): portable(database.run('pg_dump', '--data-only')),
            answers_of(CURRENT): json.dumps(record_answers(database), indent=1,
                                            ensure_ascii=False) + '\n'}
    for path, content in files.items():
        os.makedirs(path.parent, exist_ok=True)
        path.write_text(content)
        print(f'wrote {path.relative_to(ROOT)}')
    return 0


if __name__ == '__main__':
    sys.exit(freeze())
