# Two connections cannot both take a registrar's last session, or acknowledge one message.

setup
{
    DO $$
    BEGIN
        PERFORM test.create_registry();
        INSERT INTO epp.server (max_sessions) VALUES (1);
        PERFORM epp.set_password('ClientX', 'right-pw');
        PERFORM epp.poll_enqueue('ClientX', 'Number ' || n) FROM generate_series(1, 3) n;
    END
    $$;
    CREATE FUNCTION log_in() RETURNS int LANGUAGE sql AS $$
        SELECT epp.result_code(epp.session_execute(epp.session_open(), test.frame(
            '<login><clID>ClientX</clID><pw>right-pw</pw><options><version>1.0</version>'
            '<lang>en</lang></options><svcs><objURI>urn:example:a</objURI></svcs></login>')))
    $$;
    CREATE FUNCTION ack(id int) RETURNS int LANGUAGE sql AS $$
        SELECT test.code(test.send(format('<poll op="ack" msgID="%s"/>', id)))
    $$;
}

teardown
{
    SET client_min_messages = warning;
    DROP FUNCTION log_in, ack;
    DROP EXTENSION epp_ext CASCADE;
}

session a
setup { BEGIN; }
step a_login { SELECT log_in(); }
step a_ack { SELECT ack(1); }
step a_queue { SELECT epp.poll_enqueue('ClientX', 'Number 4'); }
step a_commit { COMMIT; }

session b
step b_login { SELECT log_in(); }
step b_ack { SELECT ack(1); }
step b_count { SELECT test.pick(test.send('<poll op="req"/>'), '//epp:msgQ/@count') AS count; }

permutation a_login b_login a_commit
permutation a_ack b_ack a_commit b_count

# An operator's open transaction does not hold up an acknowledgement.
permutation a_queue b_ack b_count a_commit b_count
