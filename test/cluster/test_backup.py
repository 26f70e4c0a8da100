"""pg_dump and restore, with work of every kind under way."""
import pytest

from frames import domain_create
from full_registry import (NOW, answers, contents, finish_what_is_under_way, on, org_create,
                           relations)

SESSIONS, CONSTANTS = 'epp_internal.session', 'epp_internal.privilege'
RESTORES = {
    'plain': ['psql', '--no-psqlrc', '--single-transaction', '--set=ON_ERROR_STOP=1', '--file'],
    'custom': ['pg_restore', '--single-transaction', '--dbname='],
    'directory': ['pg_restore', '--exit-on-error', '--jobs=4',
                  "--dbname=options='-c session_replication_role=replica'"]}


@pytest.fixture
def restore(new_database, tmp_path):
    def make_copy(original, form='custom'):
        copy, dump = new_database(), tmp_path / 'dump'
        assert original.run('pg_dump', '--no-sync', '--format', form, '--file', dump) == ''
        copy.run(*RESTORES[form], dump)
        copy.set_clock(NOW)
        return copy
    return make_copy


def finish(database):
    database.sql('SET epp_ext.id_seed = 1')
    return [response.text for response in finish_what_is_under_way(database)]


def rights(database):
    return database.sql("""
        SELECT * FROM (SELECT oid::regclass::text AS name, unnest(relacl)::text FROM pg_class
                       UNION SELECT attrelid::regclass || '.' || attname, unnest(attacl)::text
                       FROM pg_attribute
                       UNION SELECT oid::regprocedure::text, unnest(proacl)::text FROM pg_proc) acl
        WHERE name ~ '^epp' ORDER BY 1, 2""")


def test_every_table_and_sequence_is_registered(registry):
    registered = registry.sql("SELECT unnest(extconfig)::regclass::text, unnest(extcondition) "
                              "FROM pg_extension WHERE extname = 'epp_ext'")
    assert dict(registered) == {name: '' for name in relations(registry, 'r', 'p', 'm', 'S')
                                if name not in (SESSIONS, CONSTANTS)}


def test_the_full_registry_uses_every_table_and_sequence(full):
    assert [name for name, rows in contents(full).items() if rows in ([], [(1, False)])] == []


@pytest.mark.parametrize('form', RESTORES)
def test_a_restored_registry_is_the_same_and_goes_on_the_same(full, restore, form):
    for kind in 'gateway', 'backend', 'operator':
        full.sql(f"CREATE ROLE {kind}; SELECT epp.grant_{kind}('{kind}')")
    copy = restore(full, form)
    assert contents(copy) == {**contents(full), SESSIONS: []}
    assert rights(copy) == rights(full)
    assert answers(copy) == answers(full)
    assert finish(copy) == finish(full)


def test_no_id_is_used_again_though_its_object_is_gone(full, restore):
    def make_and_remove(database):
        ids = {('svTRID', database.send(domain_create('brief.example')).pick('//epp:svTRID'))}
        database.send(org_create('brief')).expect(1000)
        database.send(on('delete', 'org', 'brief')).expect(1001)
        database.sql("SELECT epp.poll_enqueue('ClientX', 'Brief')")
        ids |= set(database.sql("""
            SELECT 'roid', roid FROM epp.domain WHERE name = 'brief.example'
            UNION SELECT 'roid', roid FROM epp.org WHERE id = 'brief'
            UNION SELECT 'action', id::text FROM epp.pending_action WHERE object_id = 'brief'
            UNION SELECT 'message', id::text FROM epp.poll_message WHERE message = 'Brief'"""))
        database.send(on('delete', 'domain', 'brief.example')).expect(1000)
        database.sql("SELECT epp.approve(id) FROM epp.pending_action; DELETE FROM epp.poll_message")
        assert len(ids) == 5
        return ids

    assert make_and_remove(full).isdisjoint(make_and_remove(restore(full)))


def test_dropping_the_extension_leaves_nothing(full):
    full.sql('DROP EXTENSION epp_ext; DROP SCHEMA epp')
    assert full.sql("SELECT FROM pg_namespace WHERE nspname ~ '^epp'") == []


def test_a_restore_loads_domains_that_a_change_of_zones_would_be_refused_for(registry, restore):
    registry.send(domain_create('co.example')).expect(1000)
    registry.sql("""SET session_replication_role = replica;
                    INSERT INTO epp.zone (name) VALUES ('co.example');
                    UPDATE epp.zone SET external = true;
                    RESET session_replication_role""")
    assert contents(restore(registry)) == contents(registry)
