#!/usr/bin/python3
"""Fuzzes a sanitized build of the extension on a throwaway cluster; see docs/development.md."""
import argparse
import ctypes
import hashlib
import os
import platform
import re
import shutil
import subprocess
import sys
import time
from pathlib import Path
from typing import Iterable
from xml.etree import ElementTree

from cluster import ROOT, Cluster, ClusterError, clean_environment, exit_on_signals, run_quietly

KEPT = ROOT / 'fuzzing'
XSD = '{http://www.w3.org/2001/XMLSchema}'
ADDR_NO_RANDOMIZE = 0x0040000

# test/fuzz/driver.c looks for leaks itself.
SANITIZER_OPTIONS = {'ASAN_OPTIONS': 'detect_leaks=0:quarantine_size_mb=64:malloc_context_size=10',
                     'UBSAN_OPTIONS': 'print_stacktrace=1:abort_on_error=1'}
FUZZER_OPTIONS = ['-max_len=16384', '-timeout=60', '-reload=0', '-detect_leaks=0',
                  '-print_final_stats=1', '-print_funcs=0']

# Lines that say nothing about a fault: progress, the input's bytes, and the stack below the driver.
NOISE = re.compile(r'(?m)^(#\d|INFO: |stat::|Base64: |0x\w+,| +#\d+ .*(fuzzer::|bin/postgres)).*\n')


def clang_runtime(name: str, suffix: str) -> str:
    """Its name and place differ between versions of clang."""
    for file in f'libclang_rt.{name}{suffix}', f'libclang_rt.{name}-{platform.machine()}{suffix}':
        path = subprocess.check_output(['clang', f'-print-file-name={file}'], text=True).strip()
        if os.path.isabs(path):
            return path
    raise ClusterError(f'clang has no {name} library: install its compiler-rt')


class SanitizedCluster(Cluster):
    def _build(self) -> None:
        run_quietly(['make', '-s', '-C', ROOT, f'-j{os.cpu_count() or 1}', 'install-sanitized',
                     f'DESTDIR={self.stage}', f'LIBFUZZER={clang_runtime("fuzzer_no_main", ".a")}'],
                    umask=0o022)
        preloaded = f'{clang_runtime("asan", ".so")}:{next(self.stage.rglob("asan_first.so"))}'
        self.server_variables = {'LD_PRELOAD': preloaded, **SANITIZER_OPTIONS}

    def psql(self, *arguments: str) -> list[str]:
        done = subprocess.run(['psql', '-XqAt', '-v', 'ON_ERROR_STOP=1', *arguments], cwd=ROOT,
                              env=self.environment(), text=True, capture_output=True)
        if done.returncode != 0:
            raise ClusterError(f'{self.log.read_text()[-6000:]}\n{done.stderr}')
        return done.stdout.splitlines()

    def run_alone(self, statements: str) -> subprocess.CompletedProcess[str]:
        """In single-user mode, so that libFuzzer has the process and its exit status to itself."""
        try:
            return subprocess.run(
                [self.bindir / 'postgres', '--single', '-D', self.data, '-c', 'log_line_prefix=',
                 '-c', 'log_min_error_statement=panic', '-c', 'dynamic_shared_memory_type=mmap',
                 'postgres'],
                input=statements, env={**clean_environment(), **self.server_variables},
                stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, errors='replace',
                **self.as_owner)
        finally:
            self._free_shared_memory()

    def _free_shared_memory(self) -> None:
        """A backend that died has left its segment, whose id ends its lock file's seventh line."""
        lock = self.data / 'postmaster.pid'
        for line in lock.read_text().splitlines()[6:7] if lock.exists() else []:
            subprocess.run(['ipcrm', '--shmem-id', line.split()[-1]], stderr=subprocess.DEVNULL)


def enumerations() -> list[list[str]]:
    """The values of each enumerated type in the schemas."""
    groups = [[value.attrib['value'] for value in restriction.findall(f'{XSD}enumeration')]
              for schema in sorted(ROOT.glob('schemas/*.xsd'))
              for restriction in ElementTree.parse(schema).iter(f'{XSD}restriction')]
    return [group for group in groups if len(group) > 1]


def load_seeds(cluster: SanitizedCluster) -> dict[str, list[bytes]]:
    cluster.psql('-f', 'test/fuzz/setup.sql', '-c', ';'.join(
        f'INSERT INTO fuzz.word_group (words) VALUES (ARRAY{group})' for group in enumerations()))
    seeds: dict[str, list[bytes]] = {}
    for row in cluster.psql('-c', "SELECT target, encode(input, 'hex') FROM fuzz.seed ORDER BY id"):
        target, digits = row.split('|')
        seeds.setdefault(target, []).append(bytes.fromhex(digits))
    return seeds


def make_corpus(cluster: Cluster, target: str, inputs: list[bytes]) -> Path:
    """Beside the cluster's data, since the server's user may not reach the checkout."""
    corpus = cluster.folder / target
    corpus.mkdir()
    for content in inputs:
        (corpus / hashlib.sha1(content).hexdigest()).write_bytes(content)
    for path in corpus, *corpus.iterdir():
        os.chown(path, cluster.data.stat().st_uid, -1)
    return corpus


def keep(files: Iterable[Path], folder: Path) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    return [Path(shutil.copy(file, folder)) for file in files]


def run_fuzzer(cluster: SanitizedCluster, target: str, options: list[str]) -> str | None:
    """libFuzzer's log, or None after showing a fault."""
    options = [*FUZZER_OPTIONS, f'-artifact_prefix={cluster.folder}/{target}-', *options]
    done = cluster.run_alone(f"CALL fuzz.run('{target}', ARRAY{options})\n")
    if done.returncode == 0 and 'stat::number_of_executed_units' in done.stderr:
        return done.stderr

    print(NOISE.sub('', done.stderr))
    for path in keep(cluster.folder.glob(f'{target}-*'), KEPT / 'findings'):
        print(f'To repeat it: make fuzz TARGET={target} INPUT={path.relative_to(ROOT)}')
    print(f'{target} ... FAILED', flush=True)
    return None


def fuzz(cluster: SanitizedCluster, target: str, seeds: list[bytes],
         asked: argparse.Namespace) -> bool:
    saved = KEPT / 'corpus' / target
    if asked.input:
        corpus = make_corpus(cluster, target, [Path(asked.input).read_bytes()])
        options = ['-runs=0']
    elif asked.runs:
        corpus = make_corpus(cluster, target, seeds)
        options = [f'-runs={len(seeds) + asked.runs}', '-seed=1']
    else:
        corpus = make_corpus(cluster, target, seeds + [f.read_bytes() for f in saved.glob('*')])
        options = [f'-max_total_time={asked.time}']

    started = time.monotonic()
    log = run_fuzzer(cluster, target, [*options, str(corpus)])
    if not asked.input and not asked.runs:
        shutil.rmtree(saved, ignore_errors=True)
        keep(corpus.iterdir(), saved)
    if log:
        runs, edges = re.findall(r'#(\d+)\tDONE +cov: (\d+)', log)[-1]
        print(f'{target} ... ok ({runs} runs in {time.monotonic() - started:.0f} s, {edges} edges)',
              flush=True)
    return log is not None


def read_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('--target', default='', help='one target; by default all in turn')
    parser.add_argument('--time', type=int, default=60, help='seconds for each target')
    parser.add_argument('--runs', type=int, default=0, help='instead, so many seeded mutations')
    parser.add_argument('--input', default='', help='instead, only this file')
    asked = parser.parse_args()

    targets = re.findall(r'FUNCTION target\.(\w+)', (ROOT / 'test/fuzz/targets.sql').read_text())
    if asked.target not in targets and (asked.target or asked.input):
        parser.error(f'TARGET must be one of {", ".join(targets)}')
    if asked.time < 1 or asked.runs < 0:
        parser.error('TIME and RUNS must be positive')
    if asked.input and not Path(asked.input).is_file():
        parser.error(f'INPUT: "{asked.input}" is not a file')
    asked.targets = [asked.target] if asked.target else targets
    return asked


def main() -> int | str:
    asked = read_arguments()
    exit_on_signals()

    # Addresses would steer the fuzzer, and on some kernels they clash with the sanitizer's own.
    ctypes.CDLL(None).personality(ADDR_NO_RANDOMIZE)
    print('Building with sanitizers and starting a throwaway cluster...', file=sys.stderr)
    try:
        cluster = SanitizedCluster()
        with cluster:
            seeds = load_seeds(cluster)
            cluster.stop()
            passed = [fuzz(cluster, target, seeds[target], asked) for target in asked.targets]
    except (ClusterError, OSError) as error:
        return str(error)
    return 0 if all(passed) else 1


if __name__ == '__main__':
    sys.exit(main())
