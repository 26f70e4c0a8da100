# Two operators and epp.run_due() on one maintenance event.

setup
{
    SELECT test.create_registry();
    INSERT INTO epp.maintenance (id, systems, starts_at, ends_at, remind_before)
    VALUES ('disks', ARRAY[('EPP', NULL, 'full')]::epp.maintenance_system[],
            now() + '1 hour', now() + '2 hours', '1 day');
}

teardown { DROP EXTENSION epp_ext CASCADE; }

session a
setup { BEGIN; }
step a_extend { UPDATE epp.maintenance SET ends_at = ends_at + '1 hour'; }
step a_cancel { DELETE FROM epp.maintenance; }
step a_remove { DELETE FROM epp.registrar WHERE id = 'ClientY'; }
step a_due { SELECT epp.run_due(); }
step a_commit { COMMIT; }

session b
step b_extend { UPDATE epp.maintenance SET ends_at = ends_at + '1 hour'; }
step b_due { SELECT epp.run_due(); }
step b_hours { SELECT extract(hour FROM ends_at - starts_at) AS hours FROM epp.maintenance; }
step b_queue { SELECT message FROM epp.poll_message WHERE registrar = 'ClientX' ORDER BY id; }

# Neither update is lost.
permutation a_extend b_extend a_commit b_hours b_queue

# Nothing follows the delete message.
permutation a_cancel b_due b_extend a_commit b_queue

# The reminder is queued once, without a wait.
permutation a_due b_due a_commit b_due b_queue

# A registrar that is being deleted is passed over.
permutation a_remove b_extend a_commit b_queue
