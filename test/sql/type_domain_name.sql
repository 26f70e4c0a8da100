\i test/helpers.sql
-- The type epp.domain_name.

SELECT is(given::epp.domain_name::text, stored, format('%s is stored as %s', given, stored))
FROM (VALUES
    ('Example.COM', 'example.com'),
    ('example.com.', 'example.com'),
    ('com', 'com'),
    ('3com.example', '3com.example'),
    ('1.2.3.a4', '1.2.3.a4'),
    ('a.zz--main-1234', 'a.zz--main-1234'),
    ('bücher.example', 'xn--bcher-kva.example'),
    ('BÜCHER.example', 'xn--bcher-kva.example'),
    ('XN--BCHER-KVA.example', 'xn--bcher-kva.example'),
    ('bücher.zz--main-1234', 'xn--bcher-kva.zz--main-1234'),
    ('faß.example', 'xn--fa-hia.example')
) AS name (given, stored);

SELECT refuses(format('SELECT %L::epp.domain_name', given), format('%L is refused', given))
FROM unnest(ARRAY['', '.', '.a', 'a..b', 'a.b..', '-a.b', 'a-.b', 'a_b.c', 'a b.c', '*.a', 'a/b.c',
                  'xn--.example', 'xn--a.example', 'xn--ls8h.example', '☃.example',
                  '192.0.2.1', 'a.123', 'a.123.']) given;

SELECT lives_ok($$SELECT repeat('a', 63)::epp.domain_name$$, 'a label of 63 characters');
SELECT refuses($$SELECT repeat('a', 64)::epp.domain_name$$, 'and of 64');
SELECT refuses($$SELECT repeat('ü', 60)::epp.domain_name$$, 'it is the A-label that counts');
SELECT lives_ok($$SELECT (repeat('a.', 126) || 'a.')::epp.domain_name$$, 'a name of 253');
SELECT refuses($$SELECT (repeat('a.', 126) || 'aa')::epp.domain_name$$, 'and of 254');

SELECT is(epp.to_unicode('xn--bcher-kva.zz--main-1234'), 'bücher.zz--main-1234', 'to_unicode');

-- Comparison. Schema epp is not on the path.

SELECT ok('A.example.'::epp.domain_name = 'a.EXAMPLE', 'a literal is read as a name');
SELECT ok('a.example'::epp.domain_name = 'A.example'::text, 'and so is text');
SELECT ok('a.example'::epp.domain_name <> 'no name'::text, 'text that is no name equals none');
SELECT is(ARRAY(SELECT unnest('{b.a,a-b.a,ab.a,a.b}'::epp.domain_name[]) ORDER BY 1)::text,
          '{a-b.a,a.b,ab.a,b.a}', 'names sort by their bytes');

CREATE TEMP TABLE name AS
SELECT (n || '.example')::epp.domain_name AS name FROM generate_series(1, 2000) n;

CREATE FUNCTION plan_of(condition text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    plan text;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT JSON) SELECT * FROM name WHERE ' || condition INTO plan;
    RETURN plan;
END
$$;

CREATE INDEX by_tree ON name (name);
ANALYZE name;
SELECT matches(plan_of($$name = '7.example'$$), 'by_tree', 'a B-tree serves a literal');
SELECT matches(plan_of($$name = '7.example'::text$$), 'by_tree', 'a text parameter');
SELECT matches(plan_of($$name > '998.example'$$), 'by_tree', 'and a range');
SELECT is((SELECT name::text FROM name WHERE name = '7.EXAMPLE'::text), '7.example',
          'the index reads text as the operator does');

SELECT results_eq('SELECT count(*) FROM name WHERE ' || condition, ARRAY[11::bigint], condition)
FROM unnest(ARRAY[$$name LIKE '199%'$$, $$name::text LIKE '199%'$$, $$name ILIKE '199%E'$$,
                  $$name ~ '^199'$$, $$name ^@ '199'$$, $$starts_with(name, '199')$$]) condition;

CREATE INDEX by_prefix ON name ((name::text) text_pattern_ops);
SELECT matches(plan_of($$name LIKE '199%'$$), 'by_prefix', 'an index on the text serves a prefix');

DROP INDEX by_tree, by_prefix;
CREATE INDEX by_hash ON name USING hash (name);
SELECT matches(plan_of($$name = '7.example'$$), 'by_hash', 'a hash index serves a literal');
SELECT is((SELECT name::text FROM name WHERE name = '7.EXAMPLE'::text), '7.example',
          'and finds text');

SELECT finish();
