\i test/helpers.sql
-- The greeting (RFC 5730, section 2.4).

CREATE FUNCTION greeted(path text) RETURNS text[]
LANGUAGE sql RETURN pick_all(checked(epp.greeting()::text), path);

SELECT is(greeted('//epp:svID'), '{epp_ext}', 'the server has a name before it is configured');
SELECT is(greeted('//epp:version | //epp:lang'), '{1.0,en}', 'one version and one language');
SELECT matches(epp.greeting()::text, '^<\?xml version="1.0" encoding="UTF-8"',
               'a response begins with a declaration');
SELECT ok(greeted('//epp:objURI') @> uris('domain'), 'domains are offered');
SELECT ok(greeted('//epp:extURI')
              @> (uris('fee') || '{urn:ietf:params:xml:ns:epp:unhandled-namespaces-1.0}'),
          'fees and the practice of RFC 9038 are offered');
SELECT is_empty($$
    SELECT uri FROM unnest(greeted('//epp:objURI | //epp:extURI')) uri
    GROUP BY uri HAVING count(*) > 1
$$, 'no URI is listed twice');
SELECT ok(NOT greeted('//epp:extURI') && uris('mark', 'smd'), 'marks are no extension');

SELECT is(send_raw('<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><hello/></epp>'),
          epp.greeting()::text, 'a hello gets the greeting');

SET timezone = 'Pacific/Chatham';
SET datestyle = 'German';
SELECT matches((greeted('//epp:svDate'))[1], '^2030-01-01T00:00:00(\.0+)?Z$',
               'the date is the registry''s clock in UTC, whatever the caller''s settings');
SET timezone = 'UTC';
SET datestyle = 'ISO';

INSERT INTO epp.server (id, advertise_drafts) VALUES ('Names & <Numbers>', false);
SELECT is(greeted('//epp:svID'), '{Names & <Numbers>}', 'the configured name stays text');
SELECT ok(NOT greeted('//epp:objURI') && uris('org08', 'maint05', 'maint09', 'maint09iana'),
          'drafts can be left out');

-- The clock and the ids

SELECT is(epp.now(), '2030-01-01Z', 'the clock can be fixed');
SELECT throws_ok($$SET epp_ext.now = 'soon'$$, '22023', NULL, 'but only to a time');
SELECT throws_ok($$SET epp_ext.now = 'infinity'$$, '22023', NULL, 'and a finite one');

CREATE FUNCTION next_svtrid() RETURNS text
LANGUAGE sql RETURN pick(send('<poll op="req"/>'), '//epp:svTRID');

SET epp_ext.id_seed = 7;
SELECT next_svtrid() AS first \gset
SELECT isnt(next_svtrid(), :'first', 'each response has an svTRID of its own');
SET epp_ext.id_seed = 8;
SET epp_ext.id_seed = 7;
SELECT is(next_svtrid(), :'first', 'a seed repeats the series');

RESET epp_ext.id_seed;
RESET epp_ext.now;
SELECT is((SELECT count(DISTINCT next_svtrid()) FROM generate_series(1, 200)), 200::bigint,
          'without a seed they differ too');
SELECT ok(epp.now() BETWEEN now() AND clock_timestamp(), 'and the clock is the real one');

CREATE ROLE regress_epp_user;
SET ROLE regress_epp_user;
SELECT throws_ok($$SET epp_ext.now = '2020-01-01Z'$$, '42501', NULL,
                 'only a superuser can fix the clock');
SELECT throws_ok('SET epp_ext.id_seed = 1', '42501', NULL, 'or the ids');
RESET ROLE;

SELECT finish();
