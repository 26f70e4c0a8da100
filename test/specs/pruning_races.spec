# Pruning waits neither for an acknowledgement nor for itself, and the queue's count stays right.

setup
{
    SELECT test.create_registry();
    SELECT count(epp.poll_enqueue('ClientX', 'Old news')) FROM generate_series(1, 4);
}

teardown { DROP EXTENSION epp_ext CASCADE; }

session client
step acknowledge { BEGIN; SELECT test.code(test.take_message()); }
step commit      { COMMIT; }
step count       { SELECT test.pick(test.send('<poll op="req"/>'), '//epp:msgQ/@count'); }

session first
step prune_one   { BEGIN; SELECT epp.prune_poll_messages('0', 1); }
step undo        { ROLLBACK; }

session second
step prune_all   { SELECT epp.prune_poll_messages('0'); }

permutation acknowledge prune_one prune_all undo commit count
