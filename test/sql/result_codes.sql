\i test/helpers.sql
-- What a frame gets when it cannot be run, and the limits on its size.

\set root '<epp xmlns="urn:ietf:params:xml:ns:epp-1.0">'
SELECT domain_check('a.example') AS check \gset
\set fee '<fee:check><fee:command name="create"/></fee:check>'
\set foreign '<x:check xmlns:x="urn:example:other"><x:id>1</x:id></x:check>'

CREATE TEMP TABLE refusal (expected int, what text, source text);
INSERT INTO refusal VALUES
    (2001, 'an empty frame', ''),
    (2001, 'plain text', 'hello'),
    (2001, 'an unclosed element', :'root' || '<hello/>'),
    (2001, 'two roots', repeat(:'root' || '<hello/></epp>', 2)),
    (2001, 'a root without a namespace', '<epp><hello/></epp>'),
    (2001, 'another root', '<info xmlns="urn:ietf:params:xml:ns:host-1.0"><name>a</name></info>'),
    (2001, 'an empty root', :'root' || '</epp>'),
    (2001, 'an undeclared prefix', :'root' || '<command>' || :'check' || '</command></epp>'),
    (2001, 'an undeclared entity', frame(domain_check('&name;'))),
    (2001, 'a DOCTYPE', '<!DOCTYPE epp>' || frame(:'check')),
    (2001, 'a declared entity',
     '<!DOCTYPE epp [<!ENTITY name "a.example">]>' || frame(domain_check('&name;'))),
    (2001, 'a response', epp.response(1000)::text),
    (2001, 'a greeting', epp.greeting()::text),
    (2001, 'a verb without an object', frame('<check/>')),
    (2001, 'a create without authInfo', frame(domain_command('create', 'a.example'))),
    (2001, 'a period of 100', frame(domain_create('a.example', '100y'))),
    (2001, 'an object element of another verb',
     frame('<delete><domain:info><domain:name>a.example</domain:name></domain:info></delete>')),
    (2001, 'a repeated extension', frame(:'check', :'fee' || :'fee')),
    (2001, 'an unknown op', frame('<poll op="peek"/>')),
    (2001, 'a short clTRID', frame(:'check', cltrid => 'ab')),
    (2000, 'an unknown command', frame('<rename/>')),
    (2002, 'a logout outside a session', frame('<logout/>')),
    (2307, 'an unknown object', frame('<check>' || :'foreign' || '</check>')),
    (2103, 'an unknown extension', frame(:'check', :'foreign')),
    (2103, 'an extension of another command', frame(domain_create('a.example'), :'fee')),
    (2103, 'an extension on a poll', frame('<poll op="req"/>', :'fee')),
    (2103, 'an unknown extension on an invalid command', frame(domain_check(''), :'foreign')),
    (2005, 'a malformed name', frame(domain_create('-a.example'))),
    (2303, 'an object that does not exist', frame(domain_command('info', 'a.example'))),
    (2306, 'an unserved zone', frame(domain_create('a.invalid'))),
    (2306, 'a period that is not offered', frame(domain_create('a.example', '11y')));

SELECT answers(response, expected, what) || E'\n' || isnt(reason(response), NULL, 'with a reason')
FROM refusal, send_raw(source) response;
SELECT is_empty('TABLE epp.domain', 'none of them created anything');

SELECT matches(reason(send(domain_create('a.example', '100y'))), 'period',
               'a schema fault names the element');
SELECT matches(reason(send_raw(:'root' || E'\n\n<hello></epp>')), 'line 3',
               'a syntax fault names the line');
SELECT doesnt_match(send(domain_command('info', 'a.example',
                        replace(auth_info('s3cret'), '<domain:pw', '<domain:pw roid="!"'))),
                    's3cret', 'a fault beside a password does not quote it');

-- Who asks, and with which services

SELECT answers(send(:'check', client => 'Nobody'), 2200, 'an unknown registrar');
SELECT answers(send(:'check', client => 'clientx'), 2200, 'ids have a case');
SELECT answers(send(:'check', services => uris('host')), 2307, 'an object outside the services');
SELECT answers(send(:'check', services => '{}'), 2307, 'no services are not all services');
SELECT answers(send(:'check', :'fee', services => uris('domain')), 2103,
               'an extension outside the services');

INSERT INTO epp.zone (name) VALUES ('test');
UPDATE epp.registrar SET zones = '{test}' WHERE id = 'ClientY';
SELECT answers(send(domain_create('a.example'), client => 'ClientY'), 2201,
               'a transform outside the registrar''s zones');
SELECT answers(send(:'check', client => 'ClientY'), 1000, 'where it may still check');
UPDATE epp.registrar SET suspended = true WHERE id = 'ClientY';
SELECT answers(send(domain_create('a.test'), client => 'ClientY'), 2201, 'a suspended registrar');

-- The clTRID

SELECT is(pick(send_raw(source), '//epp:clTRID'), 'ABC-12345', 'the clTRID is echoed for ' || what)
FROM refusal
WHERE expected <> 2001 OR what IN ('a period of 100', 'a repeated extension', 'an unknown op');
SELECT is(pick(send_raw(frame(:'check', cltrid => repeat('x', 65))), '//epp:clTRID'), NULL,
          'an invalid one is not');
SELECT is(pick(send_raw(frame(:'check', cltrid => repeat('é', 64))), '//epp:clTRID'),
          repeat('é', 64), 'its length is in characters');
SELECT is(pick(send_raw(frame(:'check', cltrid => '&lt;a&amp;b]]&gt;')), '//epp:clTRID'),
          '<a&b]]>', 'and it stays text');

-- Limits

SELECT answers(send_raw(rpad(frame(:'check') || '<!--', 1024 * 1024 - 3, 'x') || '-->'), 1000,
               'a frame of 1 MiB');
SELECT answers(send_raw(rpad(frame(:'check') || '<!--', 1024 * 1024 - 2, 'x') || '-->'), 2001,
               'and of one byte more');

CREATE FUNCTION nested(levels int) RETURNS text LANGUAGE sql
RETURN :'root' || '<hello>' || repeat('<a>', levels - 2) || repeat('</a>', levels - 2)
    || '</hello></epp>';
SELECT is(send_raw(nested(64)), epp.greeting()::text, '64 levels');
SELECT answers(send_raw(nested(65)), 2001, '65 levels');
SELECT answers(send_raw(nested(100000)), 2001, 'and very many');

SELECT answers(send_raw(:'root' || '<hello><!--' || repeat('-- ', 300000) || '--></hello></epp>'),
               2001, 'a frame that is nothing but faults');

CREATE FUNCTION check_of(names int) RETURNS text LANGUAGE sql
RETURN send(domain_check(VARIADIC ARRAY(SELECT n || '.example' FROM generate_series(1, names) n)));
SELECT is(pick(check_of(1000), 'count(//domain:cd)'), '1000', 'a check of 1,000 names');
SELECT answers(check_of(1001), 2306, 'and of 1,001');

SELECT send(domain_check('b.example', 'a..example', 'A.Example', 'b.example')) AS response \gset
SELECT is(pick_all(:'response', '//domain:name'), '{b.example,a..example,A.Example,b.example}',
          'a check answers every name as it was asked');
SELECT is(pick_all(:'response', '//domain:cd[domain:reason]/domain:name[@avail = 0]'),
          '{a..example}', 'and a malformed one is unavailable, with a reason');

SELECT finish();
