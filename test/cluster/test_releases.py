"""Every release upgrades to the current version, and what it stored still gives its answers."""
import json

import pytest

from catalog import definitions, surface
from cluster import ROOT
from full_registry import finish_what_is_under_way
from releases import CURRENT, RELEASED, answer_to, answers_of, dump_of, script_of


@pytest.fixture
def install(new_database):
    def make(version):
        database = new_database()
        database.sql('CREATE EXTENSION epp_ext VERSION %s CASCADE', version)
        return database
    return make


def test_a_released_script_is_never_changed(cluster):
    built = (ROOT / f'epp_ext--{CURRENT}.sql').read_text()
    assert RELEASED and (CURRENT not in RELEASED or built == script_of(CURRENT).read_text()), (
        f'{CURRENT} is released: raise the version, and add a script to sql/upgrade/')


@pytest.mark.parametrize('version', RELEASED)
def test_an_upgraded_install_equals_a_fresh_one(version, install):
    upgraded = install(version)
    promised = surface(upgraded)
    upgraded.sql('ALTER EXTENSION epp_ext UPDATE')
    assert set(promised) <= set(surface(upgraded))
    assert definitions(upgraded) == definitions(install(CURRENT))


@pytest.mark.parametrize('slip', [
    'ALTER TABLE epp.zone ALTER redemption SET DEFAULT \'29 days\'',
    'ALTER FUNCTION epp.greeting() RESET search_path',
    'GRANT EXECUTE ON FUNCTION epp.run_due TO PUBLIC',
    'DROP INDEX epp.command_log_at',
    "DELETE FROM epp_internal.privilege WHERE level = 'gateway'"])
def test_the_comparison_sees_what_an_upgrade_script_could_get_wrong(slip, install):
    faulty = install(CURRENT)
    faulty.sql(slip)
    assert definitions(faulty) != definitions(install(CURRENT))


@pytest.mark.parametrize('version', RELEASED)
def test_a_releases_dump_restores_and_answers_as_it_did(version, install):
    database = install(version)
    database.run('psql', '--no-psqlrc', '--single-transaction', '--set=ON_ERROR_STOP=1',
                 '--file', dump_of(version))
    database.sql('ALTER EXTENSION epp_ext UPDATE')
    for asked in json.loads(answers_of(version).read_text()):
        assert answer_to(database, asked['client'], asked['frame']) == asked['response']
    finish_what_is_under_way(database)
