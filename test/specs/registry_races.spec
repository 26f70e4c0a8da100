# Of two commands that exclude each other, the second waits for the first and is then refused.

setup
{
    SELECT test.create_registry();
    INSERT INTO epp.registrar (id) VALUES ('ClientZ');
    CREATE OR REPLACE FUNCTION test.try(body text, client text = 'ClientX') RETURNS int
    LANGUAGE sql AS 'SELECT test.code(test.send(body, client => client))';
    DO $$ BEGIN
        PERFORM test.must(test.domain_create('a.example')), test.must(test.contact_create('ana')),
                test.must(test.host_create('ns1.dns.test')),
                test.must(test.host_create('ns2.dns.test'));
    END $$;
    UPDATE epp.domain SET expires_at = date_trunc('year', now(), 'UTC') + interval '2 years';
}
teardown { DROP EXTENSION epp_ext CASCADE; }

session first
setup { BEGIN; }
step create_1 { SELECT test.try(test.domain_create('new.example')); }
step renew_1
{
    SELECT test.try(test.domain_command('renew', 'a.example',
        format('<domain:curExpDate>%s-01-01</domain:curExpDate>',
               extract(year FROM now() AT TIME ZONE 'UTC') + 2)));
}
step request_1
{
    SELECT test.try(test.domain_command('transfer', 'a.example', test.auth_info(), 'request'),
                    'ClientY');
}
step cancel_1
{
    SELECT test.try(test.domain_command('transfer', 'a.example', op => 'cancel'), 'ClientY');
}
step approve_1
{
    SELECT test.try(test.domain_command('transfer', 'a.example', op => 'approve'));
}
step link_1
{
    SELECT test.try(test.domain_create('new.example', NULL,
        test.name_servers('ns1.dns.test') || '<domain:registrant>ana</domain:registrant>'),
        'ClientY');
}
step delete_host_1 { SELECT test.try(test.object_command('delete', 'host', 'ns1.dns.test')); }
step subordinate_1 { SELECT test.try(test.host_create('ns1.a.example')); }
step delete_domain_1 { SELECT test.try(test.domain_command('delete', 'a.example')); }
step rename_1
{
    SELECT test.try(test.object_update('host', 'ns2.dns.test',
                                       chg => '<host:name>ns3.dns.test</host:name>'));
}
step again_1 { COMMIT AND CHAIN; }
step commit_1 { COMMIT; }

session second
step create_2 { SELECT test.try(test.domain_create('new.example'), 'ClientY'); }
step renew_2
{
    SELECT test.try(test.domain_command('renew', 'a.example',
        format('<domain:curExpDate>%s-01-01</domain:curExpDate>',
               extract(year FROM now() AT TIME ZONE 'UTC') + 2)));
}
step request_2
{
    SELECT test.try(test.domain_command('transfer', 'a.example', test.auth_info(), 'request'),
                    'ClientZ');
}
step link_2
{
    SELECT test.try(test.object_update('domain', 'a.example', test.name_servers('ns1.dns.test')));
}
step delete_host_2 { SELECT test.try(test.object_command('delete', 'host', 'ns1.dns.test')); }
step delete_contact_2 { SELECT test.try(test.object_command('delete', 'contact', 'ana')); }
step subordinate_2 { SELECT test.try(test.host_create('ns1.a.example')); }
step delete_domain_2 { SELECT test.try(test.domain_command('delete', 'a.example')); }
step rename_2
{
    SELECT test.try(test.object_update('host', 'ns1.dns.test',
                                       chg => '<host:name>ns3.dns.test</host:name>'));
}
step reject_2
{
    SELECT test.try(test.domain_command('transfer', 'a.example', op => 'reject'));
}
step due_2
{
    SET LOCAL epp_ext.now = '2999-01-01Z';
    SELECT epp.run_due(1);
}

permutation create_1 create_2 commit_1
permutation renew_1 renew_2 commit_1
permutation request_1 request_2 commit_1
permutation request_1 delete_domain_2 commit_1
permutation request_1 again_1 cancel_1 reject_2 commit_1
permutation request_1 again_1 approve_1 reject_2 commit_1
permutation request_1 again_1 approve_1 subordinate_2 commit_1
permutation link_1 delete_host_2 commit_1
permutation link_1 delete_contact_2 commit_1
permutation link_1 rename_2 commit_1
permutation delete_host_1 link_2 commit_1
permutation subordinate_1 delete_domain_2 commit_1
permutation delete_domain_1 subordinate_2 commit_1
permutation rename_1 rename_2 commit_1

# Due work passes over a locked name, and takes it up afterwards.
permutation renew_1 due_2 commit_1 due_2
