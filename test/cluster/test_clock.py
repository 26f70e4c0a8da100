"""The setting epp_ext.now."""
import psycopg2
import pytest


@pytest.mark.parametrize('moment', ['2030-01-01T00:00:00Z', '2030-01-01Z', '2030-01-01 13:00',
                                    '2029-12-31 19:00 EST', 'Jan 1 2030 01:00+01'])
def test_a_parallel_worker_takes_the_same_time(registry, moment):
    registry.sql("SELECT epp.now(); SET timezone = 'Pacific/Auckland'")
    registry.set_clock(moment)
    assert registry.value('SHOW epp_ext.now') == '2030-01-01T00:00:00Z'

    registry.sql("SELECT set_config(name, 'on', false) FROM pg_settings"
                 " WHERE name IN ('force_parallel_mode', 'debug_parallel_query')")
    assert registry.value('SELECT count(*) FROM epp.zone') == 1


@pytest.mark.parametrize('moment', ['soon', 'infinity', '9999-01-01Z', '0001-01-01 00:00+05'])
def test_an_unusable_time_is_refused(registry, moment):
    registry.sql('SELECT epp.now()')
    with pytest.raises(psycopg2.errors.InvalidParameterValue):
        registry.set_clock(moment)
