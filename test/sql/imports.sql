\i test/helpers.sql
-- Premium and reserved lists from files.

INSERT INTO epp.zone (name) VALUES ('co.example'), ('test');
SELECT is(epp.import_premium('test', 'other,gold'), 1::bigint, 'a list for another zone');

CREATE FUNCTION premium(file bytea) RETURNS text LANGUAGE sql
BEGIN ATOMIC
    SELECT epp.import_premium('example', file);
    SELECT string_agg(name || '=' || class, ' ' ORDER BY name) FROM epp.premium_name
    WHERE name <> 'other.test';
END;

CREATE FUNCTION reserved(file text) RETURNS text LANGUAGE sql
BEGIN ATOMIC
    SELECT epp.import_reserved('example', file);
    SELECT string_agg(concat(name, '=' || reason), ' ' ORDER BY name) FROM epp.reserved_name;
END;

CREATE FUNCTION utf8(file text) RETURNS bytea LANGUAGE sql RETURN convert_to(file, 'UTF8');

-- For text within Latin-1.
CREATE FUNCTION utf16le(file text) RETURNS bytea LANGUAGE sql
RETURN '\xfffe' || decode(regexp_replace(encode(convert_to(file, 'LATIN1'), 'hex'),
                                         '..', '\&00', 'g'), 'hex');

SELECT is(premium(file), 'shop.example=gold xn--caf-dma.example=Tier 2', description)
FROM (VALUES
    (utf8(E'shop,gold\ncafé,Tier 2\n'), 'plain'),
    (utf8(E'\uFEFFName,Class\r\nSHOP.example.,gold\r\nCAFÉ,Tier 2'), 'a mark, a header, capitals'),
    (convert_to(E'shop;gold\rcafé;Tier 2\r', 'WIN1252'), 'Windows-1252, semicolons and CR'),
    (utf16le(E'label\tclass\r\nshop\tgold\r\ncafé\tTier 2\r\n'), 'UTF-16 with tabs'),
    (utf8(E'"Our list, 5" long\n;;\nPrice;CLASS;Domain\n1,5;gold;shop\n2;"Tier 2";café\n'),
     'titles, and other columns in another order'),
    (utf8(E'\n shop\u00A0, gold ,\n,,\n\n"café" ,Tier  2,,\n'), 'spaces and empty rows'),
    (utf8(E'sep=;\nshop;gold\ncafé;Tier 2\n'), 'Excel''s note of the separator'),
    (utf8(E'name,class\nshop,gold\nname,class\ncafé,Tier 2\nshop,gold\n'), 'two files joined')
) AS files (file, description);

SELECT is(reserved(file), expected, description)
FROM (VALUES
    (E'nic;Ours, all of it\nwww\n', 'nic.example=Ours, all of it www.example', 'an optional reason'),
    (E'nic,"A ""B""\nC"\n', E'nic.example=A "B"\nC', 'quotes and a line end in a cell'),
    (E'name\nnic\nname\n', 'name.example nic.example', 'a lone title is one only in the first row'),
    (E'name,Ours\nnic\n', 'name.example=Ours nic.example', 'a first row of data for "name"'),
    (E'Name,Added by\nnic,Sales\n', 'nic.example', 'a header without a reason'),
    (E'name,reason\n', NULL, 'a header alone empties the list')
) AS files (file, expected, description);

SELECT throws_like($$ SELECT epp.import_premium('example', E'\n"two\nlines",gold') $$,
                   'line 2: %', 'a row is named by its first line');

SELECT throws_like(format('SELECT epp.import_premium(%L, %L::bytea)', 'example',
                          utf8(E'name,class,note\nfine,gold,"two\nlines"\n\n') || line),
                   'line 5: ' || message, message)
FROM (VALUES (utf8('a_b,gold'), '%illegal character'),
             (utf8('shop.test,gold'), '%not a name in the zone example'),
             (utf8('a.co.example,gold'), '%not a name in the zone example'),
             (utf8('co,gold'), '%not a name in the zone example'),
             (utf8(',gold'), 'the name is missing'),
             (utf8('shop'), '%has no class'),
             (utf8('FINE.example,silver'), '%another class on line 2'),
             (utf8('shop,"gold'), '%not closed'),
             (utf8(E'shop,go\u0001ld'), 'a class must be%'),
             ('\x6100', '%NUL%')) AS cases (line, message);

SELECT refuses($$ SELECT epp.import_premium('absent', 'shop,gold') $$, 'an unknown zone');
SELECT refuses($$ SELECT epp.import_reserved('example', NULL::text) $$, 'no file');
SELECT refuses($$ SELECT epp.import_premium('example', E'\n,\n') $$, 'an empty file');
SELECT set_eq('SELECT name::text FROM epp.premium_name',
              ARRAY['other.test', 'shop.example', 'xn--caf-dma.example'],
              'a bad file changes nothing, and no load touches another zone');
SELECT is(epp.import_premium('example', string_agg('n' || n || ',gold', E'\n')), 25000::bigint,
          'a list of several batches')
FROM generate_series(1, 25000) n;
SELECT is(count(*), 25001::bigint, 'is stored whole') FROM epp.premium_name;

SELECT finish();
