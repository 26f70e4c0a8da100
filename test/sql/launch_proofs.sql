\i test/helpers.sql
\i test/launch.sql
\i test/clearinghouse.sql
-- Marks, claims and notices, and the reports that follow from them.

\set notice_id 2a628b180000000000000000001

SELECT load_clearinghouse();
SELECT epp.tmch_load_dnl(E'1,2020-01-01T00:00:00Z\nDNL,lookup-key,insertion-datetime\n'
                         'acme,local-key,2020-01-01T00:00:00Z', 'local');
INSERT INTO epp.zone (name) VALUES ('noted');
INSERT INTO epp.phase (zone, phase, subphase, applications, mark_models)
VALUES ('example', 'sunrise', NULL, true, NULL),
       ('example', 'sunrise', 'local', false, '{code,mark,code_mark}'),
       ('noted', 'claims', NULL, false, NULL),
       ('noted', 'landrush', NULL, true, NULL);
INSERT INTO epp.mark_code (code, label, validator)
VALUES ('SECRET-1', 'one', 'tmch'), ('SECRET-2', 'Two', 'local'), ('SECRET-3', 'Bücher', 'tmch'),
       ('SECRET-4', '4711', 'tmch');
SELECT refuses($$INSERT INTO epp.mark_code VALUES ('x', 'one.example')$$, 'a code is for a label');

CREATE FUNCTION code_mark(code text, label text = NULL, validator text = NULL) RETURNS text
LANGUAGE sql
RETURN concat('<launch:codeMark>',
    '<launch:code' || coalesce(' validatorID="' || validator || '"', '') || '>' || code
        || '</launch:code>',
    '<mark:mark><mark:trademark><mark:id>7-1</mark:id><mark:markName>M &amp; N</mark:markName>'
    '<mark:holder><mark:org>M</mark:org><mark:addr><mark:street>1 Road</mark:street>'
    '<mark:city>Bern</mark:city><mark:cc>CH</mark:cc></mark:addr></mark:holder>'
    '<mark:jurisdiction>CH</mark:jurisdiction><mark:label>' || label || '</mark:label>'
    '<mark:goodsAndServices>Tools</mark:goodsAndServices><mark:regNum>7</mark:regNum>'
    '<mark:regDate>2020-01-01T00:00:00Z</mark:regDate></mark:trademark></mark:mark>',
    '</launch:codeMark>');

-- Marks

SELECT answers(launch_create(name || '.example', phase, proof), expected, description)
FROM (VALUES
    ('acme', 'sunrise', '', 2003, 'sunrise needs a mark'),
    ('acme', 'sunrise', encoded_mark('revoked'), 2306, 'that is not revoked'),
    ('other', 'sunrise', encoded_mark('acme'), 2306, 'and lists the label'),
    ('acme', 'sunrise', encoded_mark('acme') || encoded_mark('revoked'), 2306, 'each one of them'),
    ('one', 'sunrise', code_mark('SECRET-1'), 2306, 'and is of the phase''s model'),
    ('acme', 'sunrise/local', encoded_mark('acme'), 2306, 'also if it is signed'),
    ('one', 'sunrise/local', code_mark(NULL), 2003, 'an empty codeMark is no mark'),
    ('one', 'sunrise/local', code_mark('SECRET-2'), 2306, 'a code is for its own label'),
    ('two', 'sunrise/local', code_mark('SECRET-2', NULL, 'tmch'), 2306, 'and its own validator'),
    ('two', 'sunrise/local', code_mark('SECRET-2', 'one'), 2306, 'and excuses no wrong mark'),
    ('two', 'sunrise/local', code_mark('SECRET-2', 'TWO'), 1000, 'the validator may be left out'),
    ('xn--bcher-kva', 'sunrise/local', code_mark('SECRET-3'), 1000, 'a U-label''s code is found'),
    ('4711', 'sunrise/local', code_mark('SECRET-4'), 1000, 'and that of a number'),
    ('three', 'sunrise/local', code_mark(NULL, 'three'), 1001, 'a bare mark awaits validation'),
    ('one', 'sunrise/local', code_mark(NULL, 'one') || code_mark('SECRET-1'), 1000,
     'unless a good code comes with it')
) AS cases (name, phase, proof, expected, description);

SELECT is_empty($$SELECT name FROM epp.application a WHERE a::text LIKE '%SECRET%'$$,
                'no code is stored with a registration');
SELECT unalike(launch_create('four.example', 'sunrise/local', code_mark('SECRET-1')), '%SECRET%',
               'or quoted in a refusal');

SELECT apply('acme.example', 'sunrise', inline_mark('acme') || inline_mark('rival')) AS id \gset
SELECT is(pick_all(must(domain_command('info', 'acme.example'),
                        launch('info', 'sunrise', application_id(:'id'), attributes)),
                   '//mark:markName'), names, description)
FROM (VALUES ('includeMark="true"', '{Acme,Acme Foods}'::text[], 'info gives every mark'),
             ('', '{}', 'but only on request')) AS cases (attributes, names, description);

SELECT launch_create('odd.example', 'sunrise/local',
    replace(replace(replace(code_mark(NULL, 'odd'), '>2020-', E'>\n 2020-'),
        '<launch:codeMark>', '<launch:codeMark xmlns:xs="http://www.w3.org/2001/XMLSchema"'
                             ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">'),
        '<mark:regNum>', '<mark:regNum xsi:type="xs:token">'));
-- The space before the date is removed only if this version of libxml2 holds it invalid.
SELECT matches(must(domain_command('info', 'odd.example'),
                    launch('info', 'sunrise/local', '', 'includeMark="1"'))::epp.frame::text,
               '<mark:regNum>7</mark:regNum><mark:regDate>\s*2020-01-01T00:00:00Z</mark:regDate>',
               'a mark comes back without what would be invalid out of its frame');

-- Claims

SELECT is(pick_all(must(domain_check('ACME.noted', 'free.noted', 'acme.unserved', '-bad.noted'),
                        extension), '//launch:name/@exists | //launch:claimKey/@validatorID'),
          found, description)
FROM (VALUES
    (launch('check', 'claims'), '{1,local,tmch,0,0,0}'::text[], 'a claims check names validators'),
    (launch('check', 'landrush'), '{0,0,0,0}', 'unless the phase needs no notice'),
    ('<launch:check type="trademark"/>', '{1,local,tmch,0,0,0}', 'a trademark check always does')
) AS cases (extension, found, description);
SELECT answers(send(domain_check('acme.noted', 'acme.example'), launch('check', 'claims')), 2306,
               'the phase must be active in the zone of every name');

SELECT notice('L-1', '2030-01-02T00:00:00Z', '2029-12-31T00:00:00Z', 'local') AS local,
       notice(:'notice_id', '2030-01-02T00:00:00Z', '2029-12-31T23:00:00Z') AS tmch \gset

SELECT answers(send(domain_create('acme.noted')), 2003, 'a plain create cannot skip the notice');
SELECT answers(launch_create('acme.noted', 'claims', notices), expected, description)
FROM (VALUES
    (:'tmch', 2003, 'each validator needs its own notice'),
    (:'local' || :'local', 2003, 'and two of one will not do'),
    (:'local' || replace(:'tmch', '01-02T00:00:00', '01-02T00:00:01'), 2306,
     'the checksum covers the expiry'),
    (:'local' || replace(:'tmch', '0001<', '0002<'), 2306, 'and the number'),
    (:'local' || replace(:'tmch', :'notice_id', 'short'), 2306, 'which must be there'),
    (:'tmch' || replace(:'local', '2030-01-02', '2029-12-31'), 2306, 'a notice expires'),
    (:'tmch' || replace(:'local', '2029-12-31T00', '2030-01-01T01'), 2306,
     'is accepted in the past'),
    (:'tmch' || replace(:'local', '2029-12-31T00', '2029-12-29T23'), 2306, 'within the window'),
    (:'tmch' || replace(:'local', '2029-12-31', '-2029-12-31'), 2306, 'and within the calendar'),
    (:'local' || :'tmch', 1000, 'two good notices register the name')
) AS cases (notices, expected, description);
SELECT answers(launch_create('other.noted', 'claims', :'tmch'), 2306,
               'a notice that is not needed must still be good');

-- Reports

SET epp_ext.now = '2030-01-05';
UPDATE epp.application SET status = 'allocated' WHERE id = :'id';
SELECT throws_like($$SELECT epp.lordn('example', 'sunrise')$$, '%ClientX%IANA id',
                   'a report needs the registrar''s IANA id');
UPDATE epp.registrar SET iana_id = 9991 WHERE id = 'ClientX';

SELECT is(epp.lordn('Example', 'sunrise'), format(E'1,2030-01-05T00:00:00Z,1\n'
    'roid,domain-name,SMD-id,registrar-id,registration-datetime,application-datetime\n'
    '%s,acme.example,1-1,9991,2030-01-05T00:00:00Z,2030-01-01T00:00:00Z\n', roid),
    'the sunrise report dates an application and its allocation')
FROM epp.domain WHERE name = 'acme.example';
SELECT is(split_part(epp.lordn('noted', 'claims'), E'\n', 3),
          format('%s,acme.noted,%s,9991,2030-01-01T00:00:00Z,2029-12-31T23:00:00Z',
                 roid, :'notice_id'), 'the claims report gives the Clearinghouse''s own notice')
FROM epp.domain WHERE name = 'acme.noted';
SELECT alike(epp.lordn('noted', 'claims', '2030-01-02'), '1,%,0' || E'\n%', 'since a given time');

SELECT must(domain_command('delete', 'acme.example'));
SELECT alike(epp.lordn('example', 'sunrise'), '%,acme.example,%', 'a deleted name is still told');
SELECT refuses($$SELECT epp.lordn('nowhere', 'claims')$$, 'a report is of a zone');
SELECT refuses($$SELECT epp.lordn('noted', 'landrush')$$, 'and of one of two kinds');

-- Reading frames

SELECT results_eq(
    format('SELECT name, phase, subphase, validator, code, notice_id, accepted_at '
           'FROM epp.parse_launch(%L::text)',
           frame(domain_create('a.example'),
                 launch('create', 'custom/mixed', code_mark(' C-1 ', NULL, 'v') || :'local'))),
    $$VALUES ('a.example', 'custom', 'mixed', 'v', 'C-1', NULL, NULL),
             ('a.example', 'custom', 'mixed', 'local', NULL, 'L-1', timestamptz '2029-12-31')$$,
    'parse_launch gives a row for each code and notice');
SELECT results_eq(
    format('SELECT name, claim_exists, validator FROM epp.parse_launch(%L::epp.frame)',
           must(domain_check('acme.noted', 'free.noted'), launch('check', 'claims'))),
    $$VALUES ('acme.noted', true, 'local'), ('acme.noted', true, 'tmch'),
             ('free.noted', false, NULL)$$,
    'and for each claim key, or name without one');
SELECT is(count(*), 0::bigint, 'and none without a launch element')
FROM epp.parse_launch(frame(domain_check('a.example')));

SELECT finish();
