#!/usr/bin/python3
"""Usage: tools/run_tests.py [PATTERN]

Runs the tests whose path matches the regular expression, or all of them, on throwaway clusters.
The last line counts each pgTAP assertion, isolation spec and pytest case as one test.
"""
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

from cluster import (ROOT, Cluster, ClusterError, clean_environment, exit_on_signals,
                     run_in_foreground)

RESULTS = ROOT / 'results'
EXPECTED = ROOT / 'expected'


def find(glob: str, pattern: str) -> list[Path]:
    return [path for path in sorted(ROOT.glob(glob))
            if re.search(pattern, str(path.relative_to(ROOT)))]


def count_assertions(name: str) -> Counter[str]:
    """Reads the copy of a pgTAP script's output that test/tap.awk keeps."""
    tap = RESULTS / f'{name}.tap'
    lines = tap.read_text(errors='replace').splitlines() if tap.exists() else []
    return Counter(passed=sum(line.startswith('ok ') for line in lines),
                   failed=sum(line.startswith('not ok ') for line in lines))


def run_script(cluster: Cluster, script: Path) -> Counter[str]:
    """Runs one pg_regress script or isolation spec through `make installcheck`."""
    name = script.stem
    regress, isolation = (name, '') if script.suffix == '.sql' else ('', name)
    done = subprocess.run(
        ['make', '-s', '-C', ROOT, 'installcheck', f'REGRESS={regress}', f'ISOLATION={isolation}'],
        env=cluster.environment(), stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT, text=True)

    tally = count_assertions(name)
    if done.returncode != 0:
        tally['failed'] = max(tally['failed'], 1)
    elif tally.total() == 0:
        tally['passed'] = 1
    verdict = 'FAILED' if tally['failed'] else f'ok ({tally["passed"]})'
    print(f'{script.relative_to(ROOT)} ... {verdict}', flush=True)
    if tally['failed']:
        print(explain_failure(name, done.stdout), flush=True)
    return tally


def explain_failure(name: str, log: str) -> str:
    differences = ROOT / 'regression.diffs'
    if not (EXPECTED / f'{name}.out').exists():
        return f'expected/{name}.out is missing: read results/{name}.out, and copy it if right'
    return (differences.read_text(errors='replace') if differences.exists() else '') or log


def run_scripts(scripts: list[Path]) -> Counter[str]:
    tally: Counter[str] = Counter()
    with Cluster() as cluster:
        for script in scripts:
            tally += run_script(cluster, script)
        for line in re.findall('.*was terminated by signal.*\n.*', cluster.log.read_text()):
            print(line)
    return tally


def run_pytest(files: list[Path]) -> Counter[str]:
    report = RESULTS / 'pytest.xml'
    status = run_in_foreground([sys.executable, '-m', 'pytest', f'--junitxml={report}', *files],
                               clean_environment())
    tally: Counter[str] = Counter()
    for case in ElementTree.parse(report).iter('testcase') if report.exists() else []:
        outcomes = {child.tag for child in case}
        if outcomes & {'failure', 'error'}:
            tally['failed'] += 1
        elif 'skipped' not in outcomes:
            tally['passed'] += 1
    if status != 0:
        tally['failed'] = max(tally['failed'], 1)
    return tally


def main(pattern: str = '') -> int | str:
    exit_on_signals()
    try:
        scripts = find('test/sql/*.sql', pattern) + find('test/specs/*.spec', pattern)
        files = find('test/cluster/test_*.py', pattern)
    except re.error as error:
        return f'"{pattern}" is not a regular expression: {error}'
    if not scripts and not files:
        return f'no test has a path that matches "{pattern}"'

    shutil.rmtree(RESULTS, ignore_errors=True)
    tally: Counter[str] = Counter()
    try:
        if scripts:
            tally += run_scripts(scripts)
        if files:
            tally += run_pytest(files)
    except ClusterError as error:
        print(error)
        tally['failed'] += 1
    print(f'{tally["passed"]} passed, {tally["failed"]} failed')
    return 1 if tally['failed'] else 0


if __name__ == '__main__':
    sys.exit(main(*sys.argv[1:2]))
