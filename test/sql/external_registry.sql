\i test/helpers.sql
-- The two halves of the pipeline, around the example registry and around responses made by hand.

\i docs/examples/own_registry.sql

INSERT INTO epp.zone (name, external) VALUES ('test', true);
INSERT INTO epp.price (zone, class, command, amount)
VALUES ('test', 'standard', 'create', 10), ('test', 'standard', 'renew', 8),
       ('test', 'standard', 'transfer', 7), ('test', 'standard', 'restore', 40),
       ('test', 'gold', 'create', 100);
INSERT INTO epp.premium_name VALUES ('gold.test', 'gold');
INSERT INTO epp.reserved_name VALUES ('nic.test', 'Ours');

CREATE FUNCTION mine(body text, extension text = NULL, client text = 'ClientX') RETURNS text
LANGUAGE sql RETURN checked(my.command(client, frame(body, extension)));

CREATE FUNCTION reply(code int, data text = NULL, extension text = NULL) RETURNS text LANGUAGE sql
RETURN concat('<e:epp xmlns:e="urn:ietf:params:xml:ns:epp-1.0"', declarations(data), '><e:response>',
              '<e:result code="', code, '"><e:msg>Done</e:msg></e:result>',
              '<e:resData>' || data || '</e:resData>',
              '<e:extension>' || extension || '</e:extension>',
              '<e:trID><e:svTRID>MY-1</e:svTRID></e:trID></e:response></e:epp>');

CREATE FUNCTION transfer_data(name text, status text) RETURNS text LANGUAGE sql
RETURN format('<domain:trnData><domain:name>%s</domain:name><domain:trStatus>%s</domain:trStatus>'
              '<domain:reID>ClientY</domain:reID><domain:reDate>%3$s</domain:reDate>'
              '<domain:acID>ClientX</domain:acID><domain:acDate>%3$s</domain:acDate>'
              '</domain:trnData>', name, status, '2030-01-01T00:00:00Z');

CREATE FUNCTION balances() RETURNS numeric[] LANGUAGE sql
RETURN ARRAY[epp.balance('ClientX'), epp.balance('ClientY')];

-- The example registry

SELECT mine(domain_create('A.test', '2y')) AS created \gset
SELECT answers(:'created', 1000, 'the registry creates a name');
SELECT is(pick(:'created', '//domain:exDate'), '2032-01-01T00:00:00Z', 'with dates in UTC');
SELECT is(pick_all(:'created', '//fee:fee | //fee:balance'), '{20.00,-20.00}', 'and it is charged');
SELECT results_eq('SELECT object_id, code::int, svtrid FROM epp.command_log',
                  format('VALUES (%L, 1000, %L)', 'a.test', pick(:'created', '//epp:svTRID')),
                  'and logged once, under the registry''s svTRID');
SELECT answers(mine(domain_command('renew', 'a.test', '<domain:curExpDate>2032-01-01'
                                   '</domain:curExpDate>' || period('9y'))),
               2306, 'it keeps a renewal within the longest term');
SELECT answers(mine(domain_command('transfer', 'a.test', period('9y') || auth_info(), 'request'),
                    client => 'ClientY'), 2306, 'and a transfer');
SELECT is_empty('SELECT FROM epp.domain', 'the built-in registry holds nothing');
SELECT is(pick(mine(domain_command('info', 'a.test')), '//domain:clID'), 'ClientX', 'info');

SELECT mine(domain_check('b.test', 'A.test', 'gold.test', 'nic.test', 'a.example')) AS plain \gset
SELECT is(pick_all(:'plain', '//@avail'), '{true,false,0,0,0}',
          'a check turns avail off for premium, reserved and unserved names');
SELECT is(cardinality(pick_all(:'plain', '//domain:reason')), 4, 'each with one reason');
SELECT is(pick_all(mine(domain_check('GOLD.test', 'a.test'),
                        '<fee:check><fee:command name="create"/></fee:check>'),
                   '//fee:objID | //fee:fee'),
          '{GOLD.test,100.00,a.test,10.00}', 'a fee check prices the names of the response');

SELECT answers(mine(body), code, description)
FROM (VALUES (domain_create('gold.test'), 2003, 'a premium name needs an offer'),
             (domain_create('nic.test'), 2306, 'a reserved name is refused'),
             (domain_create('b.test', '11y'), 2306, 'so is a period that is not offered'),
             (domain_create('a.example'), 2306, 'and a name of a built-in zone'),
             (domain_command('create', 'b.test'), 2001, 'and an invalid frame'),
             (domain_create('a.test'), 2302, 'the registry''s own refusal comes through'))
     AS cases (body, code, description);
SELECT is(balances(), '{-20,0}', 'none of which costs anything');
SELECT answers(send(domain_create('b.test')), 2306, 'epp.execute does not serve an external zone');

SELECT answers(mine(domain_command('renew', 'a.test',
                                   '<domain:curExpDate>2032-01-01</domain:curExpDate>')),
               1000, 'renew');
SELECT is(pick(mine(domain_command('delete', 'a.test')), 'sum(//fee:credit)'), '-28',
          'a delete in the grace periods gives the create and the renewal back');

SELECT answers(mine(domain_create('moving.test')), 1000, 'a name to transfer');
SET epp_ext.now = '2031-01-02Z';
CALL my.renew_expired();
CALL my.renew_expired();
SELECT is(balances(), '{-18,0}', 'an auto-renewal is charged once');
SELECT answers(mine(domain_command('transfer', 'moving.test', auth_info(), 'request'),
                    client => 'ClientY'), 1000, 'a transfer that completes at its request');
SELECT is(balances(), '{-10,-7}', 'is charged, and refunds the auto-renewal');
SELECT is(pick(mine('<poll op="req"/>'), '//domain:trStatus'), 'serverApproved',
          'the extension answers polls');

-- Responses made by hand

SELECT frame(domain_command('transfer', 'old.test', auth_info(), 'request')) AS request \gset
SELECT is(code(epp.after_command('ClientY', :'request',
                                 reply(1001, transfer_data('old.test', 'pending')))),
          1001, 'a pending transfer of a name older than the extension');
SELECT is(balances(), '{-10,-14}', 'is charged at the request');
SELECT lives_ok($$ SELECT epp.record_event('OLD.test', 'transfer_cancelled')
                   FROM generate_series(1, 2) $$, 'the registry reports its end twice');
SELECT is(balances(), '{-10,-7}', 'and it is refunded once');
SELECT refuses($$ SELECT epp.record_event('old.test', 'exploded') $$, 'an unknown event');
SELECT refuses($$ SELECT epp.record_event('a.example', 'purged') $$, 'an event in a built-in zone');

SELECT frame(domain_create('c.test'), '<x:note xmlns:x="urn:example:x">mine</x:note>') AS noted \gset
SELECT is(epp.before_command('ClientX', :'noted'), NULL, 'an unknown extension is the registry''s');
SELECT matches(epp.after_command('ClientX', :'noted',
                                 reply(1000, NULL, '<x:seen xmlns:x="urn:example:x">é &lt;</x:seen>')),
               '<e:extension><x:seen xmlns:x="urn:example:x">é &lt;</x:seen><fee:creData .*MY-1',
               'its prefixes, elements and svTRID are kept');
SELECT answers(epp.before_command('ClientX', frame('<poll op="req"/>', '<x:a xmlns:x="urn:x"/>')),
               2103, 'but not where nobody would read it');
SELECT is(epp.before_command('ClientX', frame('<info><x:info xmlns:x="urn:example:x"/></info>')),
          NULL, 'an unknown object is the registry''s');
SELECT is(epp.before_command('ClientX', frame('<logout/>')), NULL, 'and so are sessions');
SELECT is(code(epp.before_command(NULL, frame(format(
              '<login><clID>%s</clID><pw>sesame</pw><options><version>%s</version><lang>de</lang>
               </options><svcs><objURI>urn:x</objURI></svcs></login>', id, version),
              '<x:token xmlns:x="urn:x"/>'))), code, description)
FROM (VALUES ('Anyone', '1.0', NULL, 'whoever logs in'), ('x', '1.0', 2001, 'unless it is invalid'),
             ('Anyone', '2.0', 2100, 'or of another version'))
     AS cases (id, version, code, description);

SELECT '<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><extension><x:undelete xmlns:x="urn:x"/>
        </extension></epp>' AS own \gset
SELECT is(epp.before_command('ClientX', :'own'), NULL, 'a command of its own is the registry''s');
SELECT is(epp.after_command('ClientX', :'own', reply(1000)), reply(1000), 'and passes through');
SELECT answers(epp.before_command('Nobody', :'own'), 2200, 'for a known registrar');
SELECT answers(send_raw(:'own'), 2000, 'the built-in registry has no such command');
SELECT is(epp.after_command('ClientX', :'noted', reply(2400) || E'\n'), reply(2400) || E'\n',
          'a failure is passed on byte for byte');

SELECT refuses(format('SELECT epp.after_command(%L, %L, %L)', 'ClientX', :'noted', response),
               'an error for ' || description)
FROM (VALUES (NULL, 'NULL'), ('done', 'what is not XML'), (:'noted', 'a command'),
             (epp.greeting()::text, 'a greeting'), (reply(1234), 'an unknown code'))
     AS cases (response, description);
SELECT refuses(format('SELECT epp.after_command(%L, %L, %L)',
                      'ClientX', frame('<poll op="req"/>'), reply(1300)),
               'an error for a command that the first half answers');
UPDATE epp.registrar SET credit_limit = 0;
SELECT throws_ok(format('SELECT epp.after_command(%L, %L, %L)',
                        'ClientX', frame(domain_create('d.test')), reply(1000)),
                 '23X14', NULL, 'an error when it can no longer charge');

SELECT finish();
