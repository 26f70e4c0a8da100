# Two operators settle one pending action: the first decides, and one message is queued.

setup
{
    SELECT test.create_registry();
    INSERT INTO epp.server (org_review) VALUES (ARRAY['create']);
    SELECT test.code(test.send(test.command('create', 'org',
        '<org:id>shop</org:id><org:role><org:type>reseller</org:type></org:role>')));
}

teardown { DROP EXTENSION epp_ext CASCADE; }

session first
setup { BEGIN; }
step approve { SELECT epp.approve(id) FROM epp.pending_action; }
step commit { COMMIT; }

session second
step deny { SELECT epp.deny(id) FROM epp.pending_action; }
step outcome { SELECT org.id, statuses, message FROM epp.org, epp.poll_message; }

permutation approve deny commit outcome
