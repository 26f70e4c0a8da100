\i test/helpers.sql
-- The type epp.period.

SELECT is(given::epp.period::text, given, given || ' keeps its unit')
FROM unnest('{1y,99y,1m,12m,99m}'::text[]) given;

SELECT refuses(format('SELECT %L::epp.period', given), format('%L is refused', given))
FROM unnest('{"",y,1,0y,100y,0m,100m,-1y,1.5y,1d,1yy,4294967297y}'::text[]) given;

SELECT ok('12m'::epp.period = '1y', 'twelve months are a year');
SELECT ok('13m'::epp.period > '1y' AND '13m'::epp.period < '2y', 'and thirteen lie between');
SELECT is('18m'::epp.period::interval, '1 year 6 months', 'a period is an interval');
SELECT is(ARRAY(SELECT unnest('{10y,18m,2y,1y,99m}'::epp.period[]) ORDER BY 1)::text,
          '{1y,18m,2y,99m,10y}', 'periods sort by length');

SET enable_sort = off;
SELECT is((SELECT count(*) FROM (SELECT DISTINCT unnest('{1y,12m,2y,24m}'::epp.period[])) lengths),
          2::bigint, 'equal periods hash alike');

CREATE TEMP TABLE offered (period epp.period PRIMARY KEY);
INSERT INTO offered VALUES ('2y');
SELECT refuses($$INSERT INTO offered VALUES ('24m')$$, 'and collide in an index');

SELECT finish();
