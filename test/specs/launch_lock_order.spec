# A registration is under way when the name is applied for and allocated. Both want the name's lock
# and the domain's key, and they take them in that order, so they do not deadlock.

setup
{
    SELECT test.create_registry();
    INSERT INTO epp.zone (name, external) VALUES ('outside', true);
    INSERT INTO epp.phase (zone, phase, applications)
    SELECT name, phase, phase = 'landrush'
    FROM epp.zone, unnest(ARRAY['landrush', 'open']) phase;
    CREATE TABLE test.own_domain (name text PRIMARY KEY, sponsor text);

    CREATE FUNCTION test.application(name text) RETURNS text LANGUAGE sql
    RETURN test.frame(test.domain_create(name),
                      '<launch:create><launch:phase>landrush</launch:phase></launch:create>');

    CREATE FUNCTION test.allocate(response text) RETURNS int LANGUAGE sql AS $$
        WITH won AS (UPDATE epp.application SET status = 'allocated' RETURNING name, registrar)
        INSERT INTO test.own_domain SELECT * FROM won;
        SELECT test.code(response)
    $$;
}

setup { DO $$ BEGIN PERFORM test.must(test.host_create('ns.dns.test')); END $$; }

teardown
{
    DROP FUNCTION test.application, test.allocate;
    DROP TABLE test.own_domain;
    DROP EXTENSION epp_ext CASCADE;
}

# It stops the registration between the domain's row and its links.
session gate
step hold_host { BEGIN; DO $$ BEGIN PERFORM FROM epp.host FOR UPDATE; END $$; }
step release { ROLLBACK; }

session x
step registers
{
    SELECT test.code(test.send(
        test.domain_create('a.example', rest => test.name_servers('ns.dns.test'))));
}
step first_call
{
    BEGIN;
    SELECT epp.before_command('ClientX', test.frame(test.domain_create('a.outside'))) IS NULL AS go;
}
step own_work { INSERT INTO test.own_domain VALUES ('a.outside', 'ClientX'); }
step second_call
{
    SELECT test.code(epp.after_command('ClientX', test.frame(test.domain_create('a.outside')),
                                       epp.response(1000)::text));
}
step commit { COMMIT; }
step lock_rows { SELECT count(*) FROM epp_internal.launch_name; }

session y
step wins { SELECT test.allocate(epp.execute('ClientY', test.application('a.example'))::text); }
step applies_outside
{
    SELECT test.code(epp.before_command('ClientY', test.application('a.outside'))::text);
}

permutation hold_host registers wins(registers) release

# A registry with tables of its own has the name from its first call on, whatever it then does.
permutation first_call own_work applies_outside second_call commit
permutation first_call commit lock_rows
