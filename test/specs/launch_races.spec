# A name in a launch has one winner, whatever races for it.

setup
{
    SELECT test.create_registry();
    INSERT INTO epp.zone (name) VALUES ('reviewed');
    INSERT INTO epp.phase (zone, phase, applications, review)
    VALUES ('example', 'landrush', true, false), ('example', 'open', false, false),
           ('reviewed', 'claims', false, true);

    CREATE FUNCTION test.create_in(phase text, name text, client text) RETURNS int LANGUAGE sql
    RETURN test.code(test.send(
        test.domain_create(name),
        '<launch:create><launch:phase>' || phase || '</launch:phase></launch:create>', client));

    CREATE FUNCTION test.withdraw(client text) RETURNS int LANGUAGE sql
    RETURN (SELECT test.code(test.send(
                test.domain_command('delete', name),
                '<launch:delete><launch:phase>landrush</launch:phase><launch:applicationID>'
                || id || '</launch:applicationID></launch:delete>', client))
            FROM epp.application WHERE registrar = client);

    CREATE FUNCTION test.allocate(client text) RETURNS text LANGUAGE plpgsql AS $$
    BEGIN
        UPDATE epp.application SET status = 'allocated' WHERE registrar = client;
        RETURN 'allocated';
    EXCEPTION WHEN check_violation OR serialization_failure THEN
        RETURN SQLSTATE;
    END
    $$;
}

setup
{
    DO $$
    BEGIN
        PERFORM test.create_in('landrush', 'a.example', id) FROM epp.registrar;
    END
    $$;
}

teardown
{
    DROP FUNCTION test.create_in, test.withdraw, test.allocate;
    SET client_min_messages = warning;
    DROP EXTENSION epp_ext CASCADE;
}

session x
setup { BEGIN; }
step x_allocates { SELECT test.allocate('ClientX'); }
step x_applies { SELECT test.create_in('landrush', 'b.example', 'ClientX'); }
step x_registers { SELECT test.code(test.send(test.domain_create('b.example'))); }
step x_asks { SELECT test.create_in('claims', 'b.reviewed', 'ClientX'); }
step x_withdraws { SELECT test.withdraw('ClientY'); }
step x_applies_late { SELECT test.create_in('landrush', 'a.example', 'ClientX'); }
step x_rejects { UPDATE epp.application SET status = 'rejected'; }
step x_commits { COMMIT; }
step x_aborts { ROLLBACK; }

session y
step y_begins { BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT count(*) FROM epp.application; }
step y_allocates { SELECT test.allocate('ClientY'); }
step y_applies { SELECT test.create_in('landrush', 'b.example', 'ClientY'); }
step y_applies_late { SELECT test.create_in('landrush', 'a.example', 'ClientY'); }
step y_registers { SELECT test.create_in('open', 'b.example', 'ClientY'); }
step y_registers_late { SELECT test.create_in('open', 'a.example', 'ClientY'); }
step y_asks { SELECT test.create_in('claims', 'b.reviewed', 'ClientY'); }
step y_withdraws { SELECT test.withdraw('ClientY'); }
step y_commits { COMMIT; }
step outcome
{
    SELECT name, a.registrar, type, status, d.registrar AS sponsor
    FROM epp.application a FULL JOIN epp.domain d USING (name)
    ORDER BY name, a.registrar;
}

# Two allocations
permutation x_allocates y_allocates x_commits outcome
permutation x_allocates y_allocates x_aborts outcome
permutation y_begins x_allocates y_allocates x_commits y_commits outcome

# An allocation and one more application
permutation x_allocates y_applies_late x_commits outcome

# An application and a registration, either way round; and two applications, which both stand
permutation x_applies y_registers x_commits outcome
permutation x_registers y_applies x_commits outcome
permutation x_applies y_applies x_commits outcome

# Two registrations under review
permutation x_asks y_asks x_commits outcome

# A withdrawal and an allocation, either way round
permutation x_allocates y_withdraws x_commits outcome
permutation x_withdraws y_allocates x_commits outcome

# An old snapshot misses neither a registration, which leaves no lock row, nor a late rival
permutation y_begins x_registers x_commits y_applies y_commits outcome
permutation y_begins x_applies_late x_commits y_allocates y_commits outcome

# An application that waits for a lock row which is then dropped
permutation x_rejects y_applies_late x_commits y_registers_late outcome
