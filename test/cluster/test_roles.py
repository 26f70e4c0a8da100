"""What PUBLIC and each kind of role may do. The lists are spelt out, so no right comes unseen."""
import psycopg2.errors
import pytest

from frames import domain_create, frame
from full_registry import (PASSWORD, answers, contents, finish_what_is_under_way, populate,
                           relations)

OURS = "IN ('epp'::regnamespace, 'epp_internal'::regnamespace)"

GATEWAY = {'greeting', 'session_open', 'session_execute', 'session_registrar', 'session_close'}
BACKEND = GATEWAY | {'execute', 'before_command', 'after_command'}
OPERATOR = BACKEND | set("""
    run_due prune_command_log prune_poll_messages poll_enqueue set_password import_premium
    import_reserved fee_quote balance statement deposit adjust charge record_event approve deny
    tmch_load_ca tmch_load_crl tmch_load_smdrl tmch_load_dnl verify_smd lordn""".split())


def new_role(database, kind):
    database.sql(f'CREATE ROLE {kind} LOGIN; SELECT epp.grant_{kind}(%s)', kind)
    return kind


def functions_of(database, role, condition='true'):
    return {name for name, in database.sql(f"""
        SELECT proname::text FROM pg_proc
        WHERE pronamespace {OURS} AND has_function_privilege(%s, oid, 'EXECUTE')
          AND {condition}""", role)}


def relations_of(database, role, *rights):
    """Those on which it has any of the rights, if only for a column."""
    return {name for name, in database.sql(f"""
        SELECT oid::regclass::text
        FROM pg_class,
             LATERAL (SELECT relacl UNION ALL
                      SELECT attacl FROM pg_attribute WHERE attrelid = pg_class.oid) acls,
             aclexplode(acls.relacl)
        WHERE relnamespace {OURS} AND grantee IN (0, to_regrole(%s))
          AND (privilege_type = ANY (%s::text[]) OR %s)""", role, list(rights), not rights)}


def test_public_has_only_functions_that_read_no_table(registry):
    assert relations_of(registry, 'public') == set()
    assert functions_of(registry, 'public', 'prosecdef') == set()
    assert functions_of(registry, 'public', "provolatile = 'v'") == {'response', 'new_uuid'}
    assert registry.sql("""
        SELECT nspname::text, privilege_type FROM pg_namespace, aclexplode(nspacl)
        WHERE nspname ~ '^epp' AND grantee = 0""") == [('epp', 'USAGE')]


def test_every_definer_function_fixes_its_search_path(registry):
    assert registry.sql(f"""
        SELECT DISTINCT 'search_path=pg_catalog, pg_temp' = ANY (proconfig)
        FROM pg_proc WHERE prosecdef AND pronamespace {OURS}""") == [(True,)]


@pytest.mark.parametrize('kind, expected', [
    ('gateway', GATEWAY), ('backend', BACKEND), ('operator', OPERATOR)])
def test_a_role_has_its_functions_and_no_others(registry, kind, expected):
    role = new_role(registry, kind)
    assert functions_of(registry, role) - functions_of(registry, 'public') == expected
    assert kind == 'operator' or relations_of(registry, role) == set()


def test_an_operator_reads_all_that_is_public_and_rewrites_no_record(registry):
    role = new_role(registry, 'operator')
    public = {name for name in relations(registry, 'r', 'v') if name.startswith('epp.')}
    assert relations_of(registry, role) == relations_of(registry, role, 'SELECT') == public
    assert relations_of(registry, role, 'TRUNCATE', 'TRIGGER', 'REFERENCES') == set()
    assert relations_of(registry, role, 'INSERT', 'UPDATE', 'DELETE').isdisjoint(
        {'epp.ledger', 'epp.command_log', 'epp.pending_action'})


def test_an_operator_can_run_the_whole_registry(new_database, full):
    database = new_database()
    database.sql('CREATE EXTENSION epp_ext CASCADE')
    database.sql(f'GRANT SET ON PARAMETER epp_ext.now TO {new_role(database, "operator")}')
    operator = database.another('operator')
    operator.sql('SELECT epp.now()')
    populate(operator)
    assert len(answers(operator)) == len(answers(full))
    for name in relations(database, 'r', 'v'):
        if name.startswith('epp.'):
            operator.sql(f'TABLE {name}')
    finish_what_is_under_way(operator)


def test_only_a_superuser_sets_the_clock_or_the_seed(registry):
    operator = registry.another(new_role(registry, 'operator'))

    # Until the library is loaded, PostgreSQL takes any value from anyone.
    operator.sql("SET epp_ext.now = '2001-01-01Z'; SET epp_ext.id_seed = 1")
    assert operator.sql("SELECT epp.now() >= now(), current_setting('epp_ext.id_seed')") == [
        (True, '-1')]
    for setting in "now = '2001-01-01Z'", 'id_seed = 1':
        with pytest.raises(psycopg2.errors.InsufficientPrivilege):
            operator.sql(f'SET epp_ext.{setting}')


def test_no_secret_is_stored_or_answered(full):
    refused = full.send_raw(frame(domain_create('b.example')).replace('</domain:pw>', ''))
    kept = str([contents(full), answers(full), refused.expect(2001)])
    for secret in PASSWORD, 'open-Sesame':
        assert secret not in kept and secret.encode().hex() not in kept
