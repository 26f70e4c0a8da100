"""The jobs of docs/operations.md, under pg_cron."""
import re

import pytest

from cluster import ROOT
from database import Database, wait_until

PAGE = (ROOT / 'docs/operations.md').read_text()


def block_with(word):
    blocks = re.findall(r'```\w+\n(.*?)```', PAGE, re.DOTALL)
    return next(block for block in blocks if word in block)


@pytest.fixture
def scheduler(full):
    if not full.sql("SELECT FROM pg_available_extensions WHERE name = 'pg_cron'"):
        pytest.skip('this server has no pg_cron')

    cluster = full.cluster
    file = cluster.data / 'postgresql.conf'
    settings = file.read_text()

    # Should a job ever connect, the default of cron.host would lead it to another server.
    file.write_text(f"{settings}{block_with('shared_preload')}cron.host = '{cluster.folder}'\n")
    try:
        cluster.restart()
        with Database(cluster) as admin:
            yield admin
            admin.sql('DROP EXTENSION IF EXISTS pg_cron')
    finally:
        file.write_text(settings)
        cluster.restart()


def test_the_jobs_renew_and_prune(full, scheduler):
    full.reconnect()
    full.sql(block_with('CREATE ROLE epp_operator'))
    full.sql(f"ALTER DATABASE {full.name} SET epp_ext.now = '2032-01-01Z'")
    scheduler.sql(block_with('cron.schedule').replace("'registry'", f"'{full.name}'"))

    # The test cannot wait for their times.
    scheduler.sql("SELECT cron.alter_job(jobid, '@reboot') FROM cron.job")
    full.cluster.restart()
    scheduler.reconnect()
    ended = "SELECT status FROM cron.job_run_details WHERE status IN ('succeeded', 'failed')"
    wait_until(lambda: len(scheduler.sql(ended)) == 4)
    assert set(scheduler.sql(ended)) == {('succeeded',)}

    full.reconnect()
    assert full.value('SELECT min(expires_at) > epp.now() FROM epp.domain')
    assert full.sql('TABLE epp.overdue_work') == full.sql('TABLE epp.command_log') == []
    assert full.sql("SELECT FROM epp.poll_message WHERE queued_at < '2030-01-11Z'") == []
