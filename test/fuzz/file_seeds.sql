-- The inputs from which the types and the readers of files are fuzzed.

CREATE PROCEDURE fuzz.add_seeds(target text, VARIADIC inputs text[]) BEGIN ATOMIC
    INSERT INTO seed (target, input) SELECT target, convert_to(unnest(inputs), 'UTF8');
END;

-- ASCII text as UTF-16LE with a byte-order mark.
CREATE FUNCTION fuzz.utf16(ascii text) RETURNS bytea
RETURN decode('fffe' || regexp_replace(encode(convert_to(ascii, 'UTF8'), 'hex'), '..', '\&00', 'g'),
              'hex');

CALL add_seeds('name', 'a.example', 'WWW.Bücher.example.', 'xn--bcher-kva.example', 'faß.example',
               'zz--main-1234.test', '例え。テスト', 'مثال.إختبار', 'l·l.ΟΔΌΣ',
               U&'\0915\094D\200D\0937', repeat(repeat('a', 62) || '.', 4));

CALL add_seeds('period', '1y', '18m', ' 099Y ', '100m');

CALL add_seeds('list', E'gold,gold\nsilver.example,silver\n', E'nic\rwww\r',
               U&'\FEFF' || E'Our list\r\n\r\nClass;Note;Name\r\n"a ""b""";"c\nd";Bücher\r\n',
               E'sep=,\nlabel,reason\nnic,"Ours, & <not> yours"\nNIC,"Ours, & <not> yours"');
INSERT INTO seed (target, input)
VALUES ('list', utf16(E'name\tclass\r\ngold\tgold\r\n')),
       ('list', convert_to(E'bücher;5 €\n', 'WIN1252'));

CALL add_seeds('tmch_list', clearinghouse_file('dnl.csv'), clearinghouse_file('smdrl.csv'),
               U&'\FEFF' || replace(clearinghouse_file('dnl.csv'), E'\n', E'\r\n'));
INSERT INTO seed (target, input) VALUES ('tmch_list', utf16(clearinghouse_file('smdrl.csv')));

CALL add_seeds('certificate', clearinghouse_file('ca.crt'), clearinghouse_file('ca.crl'),
               repeat(clearinghouse_file('ca.crt') || E'\n', 2));
INSERT INTO seed (target, input)
SELECT 'certificate', unnest(ARRAY[certificate, crl]) FROM epp.tmch_ca;

CALL add_seeds('mark', clearinghouse_file('acme.smd'), mark_base64('revoked'), inline_mark('acme'),
               inline_mark('rival'),
               regexp_replace(encoded_mark('acme'), '>', declarations('<smd:') || '>'));
