"""The throwaway cluster leaves nothing behind."""
import os
import signal
import subprocess
from pathlib import Path

import pytest

from cluster import ROOT


@pytest.mark.parametrize('how', [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_cluster_is_removed(how):
    command = [ROOT / 'tools/cluster.py', 'sh', '-c', 'echo "$PGHOST"; exec sleep 60']
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True,
                          start_new_session=True) as process:
        folder = Path(process.stdout.readline().strip())
        server = int((folder / 'data/postmaster.pid').read_text().split()[0])
        os.killpg(process.pid, how)
        assert process.wait(timeout=50) == 128 + how
    assert not folder.exists()
    with pytest.raises(ProcessLookupError):
        os.kill(server, 0)
