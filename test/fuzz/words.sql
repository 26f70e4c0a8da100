-- Values for test/fuzz/mutator.c, in groups whose members can stand in for one another.
-- tools/fuzz.py adds the schemas' enumerations. The first group is tried in every place.

INSERT INTO word_group (words) VALUES
    (ARRAY['', ' ', E' a\t\n\r b ', '<&>"''', ']]>', '%s%n', '\', ',', '{}', 'NULL', '.', '-', '0',
           'é', 'ß', U&'\+01F600\+01F600', U&'\00A0\2028\0085\FFFD', '%zz://[', repeat('é', 16),
           repeat('é', 64), repeat('é', 255), repeat('a', 256), repeat('9', 1000),
           (SELECT string_agg(md5(n::text), '') FROM generate_series(1, 300) AS n)]),
    ('{0,1,2,3,6,8,10,13,24,99,100,255,256,257,65535,65536,-1,+1,001,2147483647,2147483648,
       9223372036854775807,9223372036854775808}'),
    ('{10.00,20.00,250.00,-5.00,0.001,.5,5.,-0,+10,999999999999999999999999,
       0.000000000000000000000001}'),
    ('{true,false,1,0}'),
    ('{USD,EUR,JPY,XXX}'),
    ('{en,fr-CA,x-a,abcdefgh-abcdefgh-abcdefgh-abcdefgh-abcdefgh}'),
    ('{2030-01-01T00:00:00Z,2030-01-02T00:00:00Z,2029-12-31T24:00:00-14:00,0001-01-01T00:00:00Z,
       -0001-01-01T00:00:00Z,-9999-01-01T00:00:00Z,9999-12-31T23:59:59.9999999-14:00,
       294277-01-09T00:00:00Z,99999999999-01-01T00:00:00Z,2030-01-01T00:00:00}'),
    ('{2030-12-01,2031-01-01,2031-12-01,2030-12-01+14:00,-0001-01-01,99999999999-01-01}'),
    ('{P5D,PT0S,-P1D,P1Y2M3DT4H5M6.7S,P999999999999Y,PT999999999999999S}'),
    (ARRAY['a.example', 'A.Example', 'new.example', 'fresh.example', 'gold.example', 'nic.example',
           'moving.example', 'deleted.example', 'restoring.example', 'theirs.example', 'a.keys',
           'new.keys', 'new.test', 'fresh.test', 'acme.sunrise', 'acme-tools.sunrise',
           'acme.claims', 'new.claims', 'xn--bcher-kva.claims', 'example', 'a.example.',
           repeat('a', 63) || '.example']),
    ('{ns.a.example,ns2.a.example,ns.other.invalid,ns.new.invalid,ns.theirs.example,
       ns.deleted.example,ns.moving.example,ns.fresh.test,a.example}'),
    ('{192.0.2.1,192.0.2.2,2001:db8::1,::,::ffff:1.2.3.4,0.0.0.0,1.2.3.4/8,1.2.3,fe80::1%1}'),
    ('{ana,bob,spare,carl}'),
    ('{shop,stall,kiosk}'),
    ('{reseller,registrar,privacyproxy,dns-operator}'),
    ('{ClientX,ClientY}');

INSERT INTO word_group (words) SELECT array_agg(uri) FROM test.namespace;
