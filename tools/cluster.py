#!/usr/bin/python3
"""Usage: tools/cluster.py COMMAND [ARGUMENT...]

Builds the extension, starts a throwaway PostgreSQL cluster that has it, and runs the command with
PGHOST, PGPORT, PGUSER and PGDATABASE pointing there. Nothing is installed on the machine: the
build is staged beside the cluster's data, and both are removed when the command ends.

PostgreSQL finds its files relative to its own program. So the server runs from a copy of that
program in the stage, where links to the rest of the installation surround the build.
"""
import filecmp
import os
import pwd
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Iterator, Sequence

ROOT = Path(__file__).resolve().parent.parent
PG_CONFIG = os.environ.get('PG_CONFIG', 'pg_config')
ENDING_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
SUPERUSER = 'postgres'

# The port only names the socket, which lies in a private folder, so clusters cannot collide.
PORT = 5432


class ClusterError(Exception):
    """The build failed, or a server did not start."""


def pg_config(option: str, program: str | Path = PG_CONFIG) -> str:
    return subprocess.check_output([program, option], text=True).strip()


def clean_environment() -> dict[str, str]:
    """The environment, less what could lead a client to another server or join a running make."""
    kept = {name: value for name, value in os.environ.items()
            if not name.startswith('PG') and name not in ('MAKEFLAGS', 'MFLAGS', 'MAKELEVEL')}
    return {**kept, 'PG_CONFIG': PG_CONFIG}


def run_quietly(command: Sequence[str | Path], **options: Any) -> None:
    done = subprocess.run(command, env=clean_environment(), stdin=subprocess.DEVNULL, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **options)
    if done.returncode != 0:
        raise ClusterError(f'{done.stdout[-6000:]}\n{Path(command[0]).name} failed')


def link_what_is_missing(original: Path, copy: Path) -> None:
    if not os.path.lexists(copy):
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.symlink_to(original)
    elif copy.is_dir() and not copy.is_symlink():
        for entry in original.iterdir():
            link_what_is_missing(entry, copy / entry.name)


def exit_on_signals() -> None:
    """Turns the signals that end a process into SystemExit, so that clusters are removed."""
    for number in ENDING_SIGNALS:
        signal.signal(number, lambda received, _: sys.exit(128 + received))


@contextmanager
def signals_held() -> Iterator[None]:
    before = signal.pthread_sigmask(signal.SIG_BLOCK, ENDING_SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class Cluster:
    """A server that runs for the length of a `with` block. Given a primary, it is its standby."""

    def __init__(self, primary: 'Cluster | None' = None) -> None:
        self.primary = primary
        self.server: subprocess.Popen[bytes] | None = None

        # Under root the server's user may not reach TMPDIR, and a socket's path must be short.
        usable = os.geteuid() != 0 and len(tempfile.gettempdir()) < 60
        self.folder = Path(tempfile.mkdtemp(prefix='epp_ext.', dir=None if usable else '/tmp'))
        self.data = self.folder / 'data'
        self.log = self.folder / 'server.log'
        self.stage: Path = primary.stage if primary else self.folder / 'stage'
        self.bindir = self._staged('--bindir')
        self.as_owner: dict[str, Any] = {'cwd': self.folder}
        self.server_variables: dict[str, str] = {}

    def __enter__(self) -> 'Cluster':
        try:
            self._choose_owner()
            if self.primary:
                self._copy(self.primary)
            else:
                self._build()
                self._stage_server()
                self._require_that_server_finds_build()
                self._initialise()
            self.start()
        except BaseException:
            self._remove()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self._remove()

    def standby(self) -> 'Cluster':
        return Cluster(self)

    def conninfo(self, database: str = 'postgres', user: str = SUPERUSER) -> str:
        return f"host='{self.folder}' port={PORT} dbname={database} user={user}"

    def environment(self, database: str = 'postgres') -> dict[str, str]:
        """An environment in which psql, pg_dump and the like are this server's, and reach it."""
        return {**clean_environment(), 'PATH': f'{self.bindir}:{os.environ["PATH"]}',
                'PGHOST': str(self.folder), 'PGPORT': str(PORT), 'PGUSER': SUPERUSER,
                'PGDATABASE': database, 'PGCLIENTENCODING': 'UTF8'}

    def start(self) -> None:
        # In a session of its own the server is spared a Ctrl-C that is meant for psql.
        with self.log.open('ab') as log:
            self.server = subprocess.Popen(
                [self.bindir / 'postgres', '-D', self.data, '-k', self.folder, '-p', str(PORT)],
                env={**clean_environment(), **self.server_variables}, stdin=subprocess.DEVNULL,
                stdout=log, stderr=log, start_new_session=True, **self.as_owner)
        deadline = time.monotonic() + 120
        while subprocess.call([self.bindir / 'pg_isready', '-q'], env=self.environment()) != 0:
            if self.server.poll() is not None or time.monotonic() > deadline:
                raise ClusterError(f'{self.log.read_text()[-4000:]}\nthe server did not start')
            time.sleep(0.05)

    def stop(self) -> None:
        self._end_server(signal.SIGINT)

    def crash(self) -> None:
        """Stops without a checkpoint, so that the next start has to recover."""
        self._end_server(signal.SIGQUIT)

    def restart(self) -> None:
        self.stop()
        self.start()

    def _end_server(self, how: signal.Signals) -> None:
        if self.server:
            self.server.send_signal(how)
            self.server.wait()
            self.server = None

    def _remove(self) -> None:
        with signals_held():
            self.crash()
            shutil.rmtree(self.folder, ignore_errors=True)

    def _choose_owner(self) -> None:
        """PostgreSQL refuses to run as root."""
        if os.geteuid() != 0:
            return
        try:
            owner = pwd.getpwnam('postgres')
        except KeyError:
            owner = pwd.getpwnam('nobody')
        os.chown(self.folder, owner.pw_uid, owner.pw_gid)
        self.as_owner.update(user=owner.pw_uid, group=owner.pw_gid, extra_groups=[])

    def _build(self) -> None:
        make = ['make', '-s', '-C', str(ROOT)]
        run_quietly([*make, f'-j{os.cpu_count() or 1}'])
        run_quietly([*make, 'install', f'DESTDIR={self.stage}'], umask=0o022)

    def _staged(self, option: str) -> Path:
        return Path(f'{self.stage}{pg_config(option)}')

    def _stage_server(self) -> None:
        """A program resolves links to learn its place, so those that start a server are copied."""
        self.bindir.mkdir(parents=True, exist_ok=True)
        for name in 'postgres', 'pg_ctl', 'pg_config':
            shutil.copy(Path(pg_config('--bindir')) / name, self.bindir)
        for option in '--bindir', '--sharedir', '--pkglibdir', '--libdir':
            link_what_is_missing(Path(pg_config(option)), self._staged(option))

    def _require_that_server_finds_build(self) -> None:
        """Some servers, such as conda's, keep to their own folders wherever they run from."""
        for option in '--sharedir', '--pkglibdir':
            staged = self._staged(option)
            used = Path(pg_config(option, self.bindir / 'pg_config'))
            for built in [*staged.glob('epp_ext*'), *staged.glob('extension/epp_ext*')]:
                found = used / built.relative_to(staged)
                if not found.exists() or not filecmp.cmp(built, found, shallow=False):
                    raise ClusterError('this PostgreSQL uses only installed extensions, and '
                                       f'{found} is not the current build: run "make install"')

    def _initialise(self) -> None:
        run_quietly([self.bindir / 'initdb', '--no-sync', '--no-locale', '--encoding=UTF8',
                     '--auth=trust', '--username', SUPERUSER, self.data], **self.as_owner)
        settings = {'listen_addresses': '', 'fsync': 'off', 'timezone': 'UTC'}
        with (self.data / 'postgresql.conf').open('a') as file:
            file.writelines(f"{name} = '{value}'\n" for name, value in settings.items())

    def _copy(self, primary: 'Cluster') -> None:
        run_quietly([self.bindir / 'pg_basebackup', '--no-sync', '--checkpoint=fast',
                     '--write-recovery-conf', '--dbname', primary.conninfo(),
                     '--pgdata', self.data], **self.as_owner)


def run_in_foreground(command: Sequence[str | Path], environment: dict[str, str]) -> int:
    """Like a shell, leaves Ctrl-C to the command: psql takes it to mean "cancel the query"."""
    before = signal.signal(signal.SIGINT, lambda *_: None)
    try:
        with subprocess.Popen(command, env=environment) as child:
            try:
                status = child.wait()
            finally:
                child.terminate()
    finally:
        signal.signal(signal.SIGINT, before)
    return status if status >= 0 else 128 - status


def main(command: list[str]) -> int | str:
    if not command or command[0].startswith('-'):
        return __doc__
    exit_on_signals()
    try:
        with Cluster() as cluster:
            return run_in_foreground(command, cluster.environment())
    except (ClusterError, OSError) as error:
        return str(error)


if __name__ == '__main__':
    sys.exit(main(sys.argv[1:]))
