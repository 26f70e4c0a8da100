\i test/helpers.sql
-- Clients' slips that have one meaning, and the encodings in which a frame may come.

SELECT frame(domain_check('a.example')) AS check \gset

CREATE FUNCTION send_bytes(source bytea) RETURNS text
LANGUAGE sql RETURN checked(epp.execute('ClientX', source)::text);

CREATE FUNCTION faults(source text) RETURNS bigint
LANGUAGE sql RETURN (SELECT count(*) FROM epp.validate(source));

SELECT answers(send_raw(E' \r\n\t<?xml version="1.0"?>' || :'check' || E'\r\n'), 1000,
               'white space around a frame, even before its declaration');
SELECT answers(send_bytes('\x00'::bytea || :'check'::bytea || '\x0d0a0000'), 1000,
               'NULs around a frame');
SELECT answers(send_bytes(overlay(:'check'::bytea PLACING '\x00' FROM 5 FOR 1)), 2001,
               'but not inside it');

SELECT frame(domain_check('a.example'), cltrid => '') AS no_cltrid \gset
SELECT answers(send_raw(:'no_cltrid'), 1000, 'an empty clTRID');
SELECT is(pick(send_raw(:'no_cltrid'), '//epp:clTRID'), NULL, 'is not echoed');
SELECT isnt(faults(:'no_cltrid'), 0::bigint, 'and epp.validate reports it');

SELECT matches(pick(must(domain_create('padded.example', E'\n 2 y')), '//domain:exDate'),
               '^2032-01-01T', 'white space around a number');
SELECT answers(send(domain_create('a.example', '1 0y')), 2001, 'but not inside it');
SELECT answers(send(domain_create('a.example', '0y')), 2001, 'a create needs a real period');

-- The objects do not exist, so 2303 shows that the frame was understood.
SELECT answers(send(body), 2303, what)
FROM (VALUES
    ('a transfer period of 0',
     domain_command('transfer', 'a.example', period('0y') || auth_info(), 'request')),
    ('white space around a date',
     domain_command('renew', 'a.example',
                    E'<domain:curExpDate>\n 2031-01-01\n</domain:curExpDate>')),
    ('a contact''s empty add and rem',
     command('update', 'contact', '<contact:id>nobody</contact:id><contact:add/><contact:rem> '
             '</contact:rem><contact:chg><contact:email>a@b.test</contact:email></contact:chg>')),
    ('a host''s empty chg',
     command('update', 'host', '<host:name>ns.a.test</host:name><host:add>'
             '<host:status s="clientDeleteProhibited"/></host:add><host:chg/>'))
) AS slip (what, body);

SELECT answers(send(body), 2001, what)
FROM (VALUES
    ('an empty add outside an update', '<poll op="req"><add/></poll>'),
    ('before the object', '<update><add/><host:update><host:name>a.test</host:name></host:update>'
                          '</update>'),
    ('of another namespace', domain_command('update', 'a.example', '<host:add/>')),
    ('or before a real one',
     domain_command('update', 'a.example',
                    '<domain:add/><domain:add><domain:status s="clientHold"/></domain:add>')),
    ('a period of 0 before a real one',
     domain_command('transfer', 'a.example', period('0y') || period('2y'), 'request'))
) AS no_slip (what, body);

-- Other ways to write the same XML

SELECT is(pick(send(domain_check('a<!-- -->.ex<![CDATA[amp]]>l&#101;')), '//domain:name'),
          'a.example', 'comments, CDATA and character references in a value');
SELECT matches(send_raw('<e:epp xmlns:e="urn:ietf:params:xml:ns:epp-1.0"><e:command><e:check>'
                        '<check xmlns="urn:ietf:params:xml:ns:domain-1.0"><name>a.example</name>'
                        '</check></e:check></e:command></e:epp>'),
               '<domain:name avail="1">', 'any prefixes are read, and the usual ones written');
SELECT answers(send_raw(replace(:'check', '<epp ',
                                '<epp xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" '
                                'xsi:schemaLocation="urn:ietf:params:xml:ns:epp-1.0 none.xsd" ')),
               1000, 'a schema location is passed over');

-- Encodings

CREATE FUNCTION declared(encoding text) RETURNS text LANGUAGE sql
RETURN coalesce('<?xml version="1.0" encoding="' || encoding || '"?>', '')
    || frame('<poll op="req"/>', cltrid => 'déjà-vu');

CREATE FUNCTION utf16(source text, big_endian boolean) RETURNS bytea LANGUAGE sql
RETURN (SELECT string_agg(CASE WHEN big_endian THEN unit ELSE substr(unit, 2) || substr(unit, 1, 1)
                          END, '' ORDER BY position)
        FROM string_to_table(source, NULL) WITH ORDINALITY AS letters (letter, position),
             substr(int4send(ascii(letter)), 3) unit);

SELECT is(pick(send_bytes(source), '//epp:clTRID'), 'déjà-vu', what)
FROM (VALUES
    ('bytes are UTF-8 by default', convert_to(declared(NULL), 'UTF8')),
    ('UTF-8 with a byte-order mark', convert_to(U&'\FEFF' || declared('utf-8'), 'UTF8')),
    ('declared Latin-1', convert_to(declared('ISO-8859-1'), 'LATIN1')),
    ('UTF-16, little end first', utf16(U&'\FEFF' || declared('UTF-16'), false)),
    ('UTF-16, big end first', utf16(U&'\FEFF' || declared('UTF-16'), true)),
    ('UTF-16 without a declaration', utf16(U&'\FEFF' || declared(NULL), false)),
    ('UTF-16 with padding', utf16(U&'\FEFF' || declared('UTF-16') || E'\r\n', false) || '\x0000')
) AS encoded (what, source);

SELECT is(pick(send_raw(declared(encoding)), '//epp:clTRID'), 'déjà-vu',
          'text is already decoded, though it says ' || encoding)
FROM unnest('{ISO-8859-1,UTF-16}'::text[]) encoding;

SELECT answers(send_bytes(source), 2001, what)
FROM (VALUES
    ('Latin-1 that claims to be UTF-8', convert_to(declared('UTF-8'), 'LATIN1')),
    ('an unknown encoding', convert_to(declared('x-none'), 'UTF8')),
    ('half a UTF-16 frame', substr(utf16(U&'\FEFF' || declared(NULL), true), 1, 101)),
    ('a DOCTYPE in UTF-16', utf16(U&'\FEFF' || '<!DOCTYPE epp>' || declared(NULL), false)),
    ('a byte-order mark alone', '\xfffe'),
    ('a name that is not UTF-8', '<'::bytea || '\xe9ff' || '/>'::bytea)
) AS encoded (what, source);

SELECT finish();
