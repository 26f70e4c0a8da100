\i test/helpers.sql
\i test/registry.sql
-- Hosts (RFC 5732): where they may be, their addresses, and renaming them.

SELECT must(domain_create('a.example')), must(domain_create('y.example'), client => 'ClientY'),
       must(host_create('ns1.dns.test')), must(host_create('NS1.deep.A.example', '2001:DB8:0::01')),
       must(host_create('bare.a.example'));

SELECT is(pick_all(info('host', 'ns1.deep.a.example'), '//host:addr | //host:addr/@ip'),
          '{2001:db8::1,v6}', 'an address is kept in its canonical form');
SELECT is(pick_all(info('domain', 'a.example'), '//domain:host'),
          '{bare.a.example,ns1.deep.a.example}', 'a domain lists its hosts at any depth');
SELECT is(pick_all(send(object_command('check', 'host', 'NS1.dns.test',
                        '<host:name>ns2.dns.test</host:name><host:name>!.test</host:name>
                         <host:name>example</host:name>')), '//@avail'),
          '{0,1,0,0}', 'a check knows taken and malformed names');

SELECT answers(send(host_create(name, address)), code, concat_ws(' at ', name, address))
FROM (VALUES ('ns1.dns.test', NULL, 2302), ('localhost', NULL, 2005), ('192.0.2.1', NULL, 2005),
             ('ns2.dns.test', '192.0.2.1', 2306), ('ns1.absent.example', NULL, 2303),
             ('ns1.y.example', NULL, 2201), ('ns2.a.example', '192.0.2', 2005),
             ('ns2.a.example', '192.0.2.0/24', 2005), ('ns2.a.example', '127.0.0.1', 2306),
             ('ns2.a.example', '224.0.0.1', 2306), ('ns2.a.example', 'fe80::1', 2306),
             ('ns2.a.example', '::ffff:192.0.2.1', 2306), ('ns2.a.example', '::192.0.2.1', 2306))
     AS cases (name, address, code);
SELECT answers(send(object_update('host', 'ns1.deep.a.example', host_addresses('2001:db8::0:1'))),
               2306, 'an address is present however it is spelt');

-- Glue

SELECT answers(send(object_update('domain', 'a.example', name_servers('bare.a.example'))), 2306,
               'a host needs an address to serve its own domain');
SELECT must(object_update('domain', 'a.example', name_servers('ns1.deep.a.example')));
SELECT answers(send(object_update('host', 'ns1.deep.a.example',
                                  rem => host_addresses('2001:db8::1'))),
               2306, 'and cannot then lose its last one');
SELECT answers(send(object_update('host', 'ns1.deep.a.example', host_addresses('192.0.2.1'),
                                  host_addresses('2001:db8::1'))), 1000, 'but can exchange it');

-- Links and renames

SELECT is(statuses('host', 'ns1.deep.a.example'), '{ok,linked}', 'a name server is linked');
SELECT answers(send(object_command('delete', 'host', 'ns1.deep.a.example')), 2305, 'and stays');
SELECT answers(send(domain_command('delete', 'a.example')), 2305, 'as does a domain with hosts');

SELECT must(object_update('domain', 'y.example', name_servers('ns1.dns.test', 'bare.a.example')),
            client => 'ClientY');
SELECT answers(send(object_update('host', old, chg => '<host:name>' || new || '</host:name>')),
               code, format('renaming %s to %s', old, new))
FROM (VALUES ('ns1.dns.test', 'ns2.dns.test', 2305), ('bare.a.example', 'ns1.dns.test', 2302),
             ('bare.a.example', 'ns.y.example', 2201), ('absent.a.example', 'ns.y.example', 2303),
             ('bare.a.example', 'ns3.dns.test', 1000), ('ns1.deep.a.example', 'ns4.dns.test', 1000))
     AS cases (old, new, code);
SELECT is(pick_all(info('domain', 'y.example'), '//domain:hostObj'), '{ns1.dns.test,ns3.dns.test}',
          'a delegation follows a rename');
SELECT is(pick_all(info('host', 'ns4.dns.test'), '//host:addr'), '{}',
          'a host that becomes external loses its addresses');

UPDATE epp.registrar SET zones = '{other}' WHERE id = 'ClientY';
SELECT answers(send(host_create('ns1.y.example'), client => 'ClientY'), 2201,
               'a host in a zone needs accreditation for it');

SELECT set_clock('2030-02-01');
SELECT must(domain_command('delete', 'a.example'));
SELECT answers(send(host_create('ns1.a.example')), 2304, 'a deleted domain takes no hosts');
SELECT answers(send(object_command('delete', 'host', 'ns4.dns.test')), 2305, 'but keeps its links');
SELECT advance('2030-04-01');
SELECT answers(send(object_command('delete', 'host', 'ns4.dns.test')), 1000, 'until it is purged');

SELECT finish();
