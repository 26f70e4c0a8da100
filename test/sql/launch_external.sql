\i test/helpers.sql
\i test/launch.sql
\i test/clearinghouse.sql
-- A launch in a zone whose domains are in a registry's own tables.

\i docs/examples/own_registry.sql

SELECT load_clearinghouse();
UPDATE epp.registrar SET iana_id = 9991 WHERE id = 'ClientX';
INSERT INTO epp.zone (name, external) VALUES ('test', true);
INSERT INTO epp.phase (zone, phase, subphase, applications, review)
VALUES ('test', 'sunrise', NULL, false, false), ('test', 'landrush', NULL, true, false),
       ('test', 'open', NULL, false, false), ('test', 'sunrise', 'reviewed', false, true);

CREATE FUNCTION mine(body text, extension text = NULL, client text = 'ClientX') RETURNS text
LANGUAGE sql RETURN checked(my.command(client, frame(body, extension)));

CREATE FUNCTION sunrise(phase text = 'sunrise', client text = 'ClientX') RETURNS text LANGUAGE sql
RETURN mine(domain_create('acme.test'), launch('create', phase, encoded_mark('acme')), client);

-- The result of an info on the sunrise registration, with the phase and mark that it tells.
CREATE FUNCTION launch_data(client text = 'ClientX') RETURNS text[] LANGUAGE sql
RETURN pick_all(mine(domain_command('info', 'acme.test'),
                     launch('info', 'sunrise', '', 'includeMark="1"'), client),
                '//epp:result/@code | //launch:phase | //mark:markName');

-- A registration

SELECT answers(sunrise(), 1000, 'the registry creates a name in sunrise');
SELECT is(launch_data(), '{1000,sunrise,Acme}', 'and its info gains the launch data');
SELECT throws_like($$SELECT epp.lordn('test', 'sunrise')$$, '%ROID of acme.test%',
                   'the report waits for the registry''s ROID');
SELECT refuses($$UPDATE epp.application SET roid = 'a,b'$$, 'which must be one');
UPDATE epp.application SET roid = 'D1-MY';
SELECT alike(epp.lordn('test', 'sunrise'), E'%\nD1-MY,acme.test,1-1,9991,2030-01-01T00:00:00Z\n',
             'and then lists the name');

SELECT mine(domain_command('transfer', 'acme.test', auth_info(), 'request'), NULL, 'ClientY');
SELECT is(ARRAY[launch_data('ClientX')::text, launch_data('ClientY')::text],
          ARRAY['{2201}', '{1000,sunrise,Acme}'], 'the launch data follow a transfer');

-- The end of the launch data

SELECT answers(mine(domain_command('delete', 'acme.test'), NULL, 'ClientY'), 1000, 'a delete');
SELECT is(launch_data(), '{2303}', 'ends them');
INSERT INTO my.domain (name, sponsor, created_at, expires_at)
VALUES ('acme.test', 'ClientY', epp.now(), epp.now());
SELECT is(launch_data('ClientY'), '{1000}', 'so that a later domain has none');

DELETE FROM my.domain;
SELECT answers(sunrise(), 1000, 'a second registration is purged unannounced');
DELETE FROM my.domain;
SELECT answers(mine(domain_create('acme.test')), 1000, 'and a new create');
SELECT is(launch_data(), '{1000}', 'ends its data too');
SELECT is(count(*), 2::bigint, 'the rows of both stay, for the reports') FROM epp.application;

-- Names that are taken

SELECT answers(sunrise('sunrise/reviewed', 'ClientY'), 1001, 'a taken name can be asked for');
SELECT is(pick(mine(domain_command('info', 'acme.test'), NULL, 'ClientY'), '//launch:status/@s'),
          'pendingValidation', 'whoever asked sees the pending registration');
SELECT is(pick(mine(domain_command('info', 'acme.test')), '//domain:clID'), 'ClientX',
          'but the sponsor still sees the domain');
SELECT answers(mine(domain_command('renew', 'acme.test',
                                   '<domain:curExpDate>2031-01-01</domain:curExpDate>')),
               1000, 'and can renew it');

-- Applications

CREATE FUNCTION landrush(client text) RETURNS text LANGUAGE sql
RETURN mine(domain_create('b.test', '2y', name_servers('ns.own.test')),
            launch('create', 'landrush'), client);

\set allocate 'UPDATE epp.application SET status = ''allocated'' WHERE name = ''b.test'''

SELECT answers(landrush(id), 1001, id || ' applies, with the registry''s own hosts')
FROM epp.registrar;
SELECT answers(mine(domain_create('b.test')), 2302, 'which keeps out a registration');
SELECT refuses(:'allocate', 'one statement cannot allocate both');
:allocate AND registrar = 'ClientX';
SELECT results_eq($$SELECT status, period::text, name_servers::text FROM epp.application
                    WHERE name = 'b.test' ORDER BY registrar$$,
                  $$VALUES ('allocated', '2y', '{ns.own.test}'),
                           ('rejected', '2y', '{ns.own.test}')$$,
                  'the winner''s row has what the registry must provision');
SELECT is_empty('SELECT FROM epp.domain', 'and the built-in registry nothing');

SELECT answers(landrush('ClientY'), 1001, 'a late application is the operator''s to reject');
SELECT throws_like(:'allocate' || ' AND settled_at IS NULL', '%already registered',
                   'and cannot be allocated');
SELECT epp.record_event('b.test', 'purged');
SELECT lives_ok(:'allocate' || ' AND settled_at IS NULL', 'until the name is purged');

CREATE FUNCTION host_attribute(name text, addresses text = '') RETURNS text LANGUAGE sql
RETURN format('<domain:hostAttr><domain:hostName>%s</domain:hostName>%s</domain:hostAttr>',
              name, addresses);

SELECT pick(mine(domain_create('c.test', NULL,
                               '<domain:ns>' || host_attribute('ns.c.test.net') || '</domain:ns>'),
                 launch('create', 'landrush')), '//launch:applicationID') AS c \gset
SELECT mine(domain_command('update', 'c.test', format(
                '<domain:add><domain:ns>%s</domain:ns></domain:add>',
                host_attribute('ns.c.test', '<domain:hostAddr>192.0.2.1</domain:hostAddr>'
                               '<domain:hostAddr ip="v6">2001:db8::1</domain:hostAddr>'))),
            launch('update', 'landrush', application_id(:'c')));
SELECT is(pick_all(mine(domain_command('info', 'c.test'),
                        launch('info', 'landrush', application_id(:'c'))),
                   '//domain:hostAttr/* | //domain:hostAddr/@ip'),
          '{ns.c.test.net,ns.c.test,192.0.2.1,v4,2001:db8::1,v6}',
          'host attributes come back as they were sent');

SELECT finish();
