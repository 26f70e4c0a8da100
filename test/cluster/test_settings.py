"""No setting of the caller's changes an answer, and nor does the database's collation."""
import pytest

from full_registry import answers, finish_what_is_under_way, populate, relations

SETTINGS = """
    SET DateStyle = 'German, DMY'; SET IntervalStyle = sql_standard; SET bytea_output = escape;
    SET TimeZone = 'America/St_Johns'; SET timezone_abbreviations = 'Australia';
    SET extra_float_digits = -10; SET xmlbinary = hex; SET quote_all_identifiers = on;

    SET search_path = ''; SET array_nulls = off; SET transform_null_equals = on;
    SET xmloption = document; SET backslash_quote = off; SET row_security = off;
    SET standard_conforming_strings = off; SET escape_string_warning = off;

    SET enable_indexscan = off; SET enable_indexonlyscan = off; SET enable_nestloop = off;
    SET enable_tidscan = off; SET enable_sort = off; SET jit = off; SET work_mem = 64;
    SET plan_cache_mode = force_custom_plan; SET parallel_setup_cost = 0;
    SET default_transaction_isolation = serializable"""


def whole_story(database, settings=''):
    database.sql('CREATE EXTENSION epp_ext CASCADE')
    caller = database.another()
    caller.sql(f'SET epp_ext.id_seed = 1; {settings}')
    told = [response.text for response in populate(caller)] + answers(caller)
    told.append(caller.sql("SELECT epp.lordn('dawn', 'sunrise'), epp.lordn('noted', 'claims')"))
    return told + [response.text for response in finish_what_is_under_way(caller)]


def test_the_whole_story_is_told_the_same_under_any_settings(new_database):
    assert whole_story(new_database(), SETTINGS) == whole_story(new_database())


def test_the_whole_story_is_told_the_same_in_any_collation(new_database, registry):
    if not registry.value("SELECT count(*) FROM pg_collation WHERE collname = 'tr-x-icu'"):
        pytest.skip('this server was built without ICU')
    turkish = new_database(options="LOCALE_PROVIDER icu ICU_LOCALE 'tr-u-kn-ka-shifted'")
    assert whole_story(turkish, SETTINGS) == whole_story(new_database())


def test_nothing_on_the_callers_search_path_is_used(full):
    expected = answers(full)
    trap = "LANGUAGE plpgsql AS $$ BEGIN RAISE 'the function of the caller ran'; END $$"
    caller = full.another()
    caller.sql('CREATE SCHEMA mine')
    for number, (operator, kind, result) in enumerate([
            ('||', 'text', 'text'), ('=', 'bigint', 'bool'), ('>', 'int', 'bool'),
            ('<=', 'timestamptz', 'bool'), ('~', 'text', 'bool'), ('+', 'numeric', 'numeric')]):
        caller.sql(f"""CREATE FUNCTION mine.trap{number}({kind}, {kind}) RETURNS {result} {trap};
                       CREATE OPERATOR mine.{operator} (LEFTARG = {kind}, RIGHTARG = {kind},
                                                        FUNCTION = mine.trap{number})""")
    for signature in ('now() RETURNS timestamptz', 'lower(text) RETURNS text',
                      'length(text) RETURNS int', 'unnest(text[]) RETURNS SETOF text'):
        caller.sql(f'CREATE FUNCTION mine.{signature} {trap}')
    for table in {name.split('.')[1] for name in relations(full, 'r', 'v')}:
        caller.sql(f'CREATE TEMPORARY TABLE "{table}" ()')

    caller.sql('SET search_path = mine, pg_catalog')
    assert answers(caller) == expected
    finish_what_is_under_way(caller)
    assert caller.value('SHOW search_path') == 'mine, pg_catalog'
