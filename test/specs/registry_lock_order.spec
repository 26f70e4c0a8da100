# Commands that need the same rows in opposite orders do not deadlock. A third session holds a row
# until both are half done.

setup
{
    SELECT test.create_registry();
    DO $$ BEGIN
        PERFORM test.must(test.domain_create('a.example')),
                test.must(test.domain_create('b.example')),
                test.must(test.host_create('ns1.a.example', '192.0.2.1')),
                test.must(test.host_create('ns1.b.example', '192.0.2.2')),
                test.must(test.host_create('gate.dns.test'));
    END $$;
}
teardown { DROP EXTENSION epp_ext CASCADE; }

session gate
setup { BEGIN; }
step hold_gate { SELECT name FROM epp.host WHERE name = 'gate.dns.test' FOR UPDATE; }
step hold_all { SELECT count(*) FROM (SELECT FROM epp.host FOR UPDATE) held; }
step release { COMMIT; }

session first
step delegate_1
{
    SELECT test.code(test.send(test.object_update('domain', 'a.example',
        test.name_servers('ns1.a.example', 'gate.dns.test', 'ns1.b.example'))));
}
step swap_1
{
    SELECT test.code(test.send(test.object_update('host', 'ns1.a.example',
        chg => '<host:name>ns1.b.example</host:name>')));
}

session second
step delegate_2
{
    SELECT test.code(test.send(test.object_update('domain', 'b.example',
        test.name_servers('ns1.b.example', 'gate.dns.test', 'ns1.a.example'))));
}
step swap_2
{
    SELECT test.code(test.send(test.object_update('host', 'ns1.b.example',
        chg => '<host:name>ns1.a.example</host:name>')));
}
step move_in_2
{
    SELECT test.code(test.send(test.object_update('host', 'ns1.b.example',
        chg => '<host:name>ns2.a.example</host:name>')));
}

permutation hold_gate delegate_1 delegate_2(delegate_1) release
permutation hold_gate delegate_1 move_in_2(delegate_1) release
permutation hold_all swap_1 swap_2(swap_1) release
