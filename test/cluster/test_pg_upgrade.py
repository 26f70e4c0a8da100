"""pg_upgrade, which rebuilds the extension from its catalog and not from its script."""
from cluster import SUPERUSER, Cluster, run_quietly
from database import Database
from full_registry import answers, contents, finish_what_is_under_way, populate

# A definition that is rebuilt before an operator class finds the operators of text instead.
OPERATORS_IN_USE = """
    SELECT pg_describe_object(classid, objid, objsubid), refobjid::regoperator::text
    FROM pg_depend WHERE refclassid = 'pg_operator'::regclass ORDER BY 1, 2"""


def state(database):
    return contents(database), database.sql(OPERATORS_IN_USE), answers(database)


def test_a_registry_is_the_same_in_its_new_cluster(cluster):
    with Cluster() as old, Cluster() as new:
        with Database(old) as database:
            database.sql('CREATE EXTENSION epp_ext CASCADE')
            populate(database)
            before = state(database)
        old.stop()
        new.stop()
        run_quietly([new.bindir / 'pg_upgrade', '--no-sync', '--username', SUPERUSER,
                     '--socketdir', new.folder, '--old-bindir', old.bindir,
                     '--new-bindir', new.bindir, '--old-datadir', old.data,
                     '--new-datadir', new.data], **new.as_owner)
        new.start()
        with Database(new) as database:
            assert state(database) == before
            finish_what_is_under_way(database)
