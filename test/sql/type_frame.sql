\i test/helpers.sql
-- The type epp.frame, and the functions that read and build frames.

\set hello '<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><hello/></epp>'
\set foreign '<x:note xmlns:x="urn:example:other">Ours</x:note>'
\set fee '<fee:check><fee:command name="create"/></fee:check>'
SELECT frame(domain_check('a.example', ' B.example '), :'fee') AS check \gset

SELECT is(:'hello'::epp.frame::text, :'hello', 'a frame is cast to text');
SELECT is(:'hello'::epp.frame::bytea, :'hello'::bytea, 'to bytea');
SELECT is(xpath('local-name(/*/*)', :'hello'::epp.frame)::text, '{hello}', 'and unasked to xml');
SELECT is_empty(format('SELECT * FROM epp.validate(%L)', :'check'), 'a valid frame has no faults');

SELECT refuses(format('SELECT %L::epp.frame', source), what || ' is no frame') || E'\n'
    || isnt_empty(format('SELECT * FROM epp.validate(%L::text)', source), 'as text') || E'\n'
    || isnt_empty(format('SELECT * FROM epp.validate(%L::bytea)', source), 'or as bytes')
FROM (VALUES
    ('nothing', ''),
    ('broken XML', '<epp'),
    ('a DOCTYPE', '<!DOCTYPE epp>' || :'hello'),
    ('another root', '<info xmlns="urn:ietf:params:xml:ns:host-1.0"><name>a</name></info>'),
    ('an invalid command', frame(domain_create('a.example', '0y'))),
    ('a slip', frame(domain_check('a.example'), cltrid => '')),
    ('an unknown extension', frame(domain_check('a.example'), :'foreign'))
) AS bad (what, source);

SELECT is((SELECT min(line) FROM epp.validate(frame(E'\n\n' || domain_check('')))), 3,
          'a fault has its line');

-- epp.result_code and epp.xpath

SELECT is(epp.result_code(epp.response(2303)), 2303, 'a response has a result code');
SELECT is(epp.result_code(:'check'::epp.frame), NULL, 'a command has none');

SELECT is(epp.xpath(:'check'::epp.frame, path), expected::text[], 'the XPath ' || path)
FROM (VALUES
    ('//domain:name', '{a.example," B.example "}'),
    ('//fee:command/@name', '{create}'),
    ('count(//domain:name)', '{2}'),
    ('boolean(//launch:check | //org:id | //maint:id)', '{false}'),
    ('//host:name', '{}')
) AS query (path, expected);
SELECT refuses(format('SELECT epp.xpath(%L::epp.frame, %L)', :'check', path),
               format('the XPath %L is refused', path))
FROM unnest(ARRAY['', '//[', '//unknown:name', 'unknown()', '$variable']) path;
SELECT is(epp.xpath(frame(domain_check('a.example'), :'foreign'), '//epp:extension/*'), '{Ours}',
          'text may have unknown extensions');
SELECT refuses(format('SELECT epp.xpath(%L::text, %L)', frame(domain_check('')), '/'),
               'but must be valid otherwise');

SELECT is(epp.xpath(epp.response(2306, reason => repeat('aé語😀', 5000)), '//epp:reason'),
          ARRAY[repeat('aé語😀', 5000)], 'a long text is read whole');

-- epp.pretty

SELECT epp.pretty(:'check'::epp.frame) AS pretty \gset
SELECT matches(:'pretty'::text, E'\n {8}<domain:name> B.example </domain:name>\n',
               'elements are indented, and values kept');
SELECT is(epp.pretty(:'pretty'::epp.frame), :'pretty', 'a second time changes nothing');
SELECT matches(epp.pretty(epp.response(2306, reason => 'Déjà vu')), 'Déjà vu',
               'letters stay readable');

-- epp.parse_command

SELECT is(epp.parse_command(source::epp.frame)::text, expected, 'the parts of ' || what)
FROM (VALUES
    ('a check', :'check',
     '(check,,domain,"{a.example,B.example}",{urn:ietf:params:xml:ns:epp:fee-1.0},ABC-12345)'),
    ('a transfer', frame(command('transfer', 'contact', '<contact:id>abc</contact:id>', 'query')),
     '(transfer,query,contact,{abc},{},ABC-12345)'),
    ('a poll', frame('<poll op="req"/>', cltrid => NULL), '(poll,req,,{},{},)')
) AS command (what, source, expected);
SELECT is((epp.parse_command(epp.response(1000))).verb, NULL, 'a response has no verb');
SELECT is((epp.parse_command(frame(domain_check('a.example'), :'foreign'))).ids, '{a.example}',
          'an unknown extension does not hide the command');

-- epp.response

SELECT epp.response(2306, 'ABC-1', reason => 'Too <early> & too late')::text AS response \gset
SELECT is(pick_all(checked(:'response'), '//epp:msg | //epp:reason | //epp:clTRID'),
          '{Parameter value policy error,Too <early> & too late,ABC-1}',
          'a response has the standard message, its reason and the clTRID');
SELECT is(pick(checked(epp.response(1000, res_data =>
                   '<?xml version="1.0"?><renData xmlns="urn:ietf:params:xml:ns:domain-1.0">'
                   '<name>a.example</name></renData>')::text), '//epp:resData/domain:renData/*'),
          'a.example', 'and its data');
SELECT refuses('SELECT epp.response(1234)', 'an unknown code');
SELECT refuses($$SELECT epp.response(1000, 'ab')$$, 'an invalid clTRID');
SELECT refuses($$SELECT epp.response(1000, res_data => '<a/>')$$, 'invalid data');
SELECT refuses($$SELECT epp.response(1000, extension => 'words')$$, 'an invalid extension');

SELECT finish();
