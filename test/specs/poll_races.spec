# Two registrars acknowledge the two messages that share a snapshot.

setup
{
    SELECT test.create_registry();
    INSERT INTO epp.maintenance (systems, starts_at, ends_at)
    VALUES (ARRAY[('EPP', NULL, 'full')]::epp.maintenance_system[],
            now() + '1 hour', now() + '2 hours');
}
teardown { DROP EXTENSION epp_ext CASCADE; }

session x
setup { BEGIN; }
step x_take { SELECT test.code(test.take_message('ClientX')); }
step x_commit { COMMIT; }
step x_rollback { ROLLBACK; }

session y
step y_take { SELECT test.code(test.take_message('ClientY')); }
step due { SELECT epp.run_due(); }
step snapshots { SELECT count(*) FROM epp_internal.poll_snapshot; }

# Neither waits, and due work clears away the snapshot once both are committed.
permutation x_take y_take due snapshots x_commit due snapshots
permutation x_take y_take due x_rollback due snapshots
