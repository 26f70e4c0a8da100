\i test/helpers.sql
\i test/maintenance.sql
-- What each version makes of one stored event, and what epp.parse_maintenance reads back.

INSERT INTO epp.zone (name) VALUES ('test');

SELECT is(named(maintenance_info(version, NULL), 'list'), '{""}', version || ': an empty list')
FROM version;

CALL announce(
    $$name = 'R&D <"disks">'$$,
    $$types = '{Hardware,Routine}'$$,
    $$systems = '{"(EPP,EPP.Bücher.example.,full)", "(DNS,2001:0DB8:0:0:1:0:0:1,partial)",
                  "(Portal,,partial)", "(RDAP,192.0.2.7,none)"}'$$,
    $$environment = 'custom'$$,
    $$reason = 'emergency'$$,
    $$detail = 'https://nic.example/notes?a=1&b=%20#top'$$,
    $$descriptions = ARRAY[(repeat('é', 1500), 'fr', NULL),
                           (E'<p>One\n  two</p>', NULL, 'html')]::epp.maintenance_description[]$$,
    $$tlds = '{test,example}'$$,
    $$reconnect = true$$);

SELECT (named(maintenance_info('maint09', NULL), 'id'))[1] AS uuid \gset
CREATE TEMPORARY TABLE answer AS
SELECT version, response, parsed.*
FROM version, maintenance_info(version, 'disks') response, epp.parse_maintenance(response) parsed;

SELECT is((SELECT count(*) FROM answer), 4::bigint, 'each version gives one event');
SELECT is(pick(response, format('count(//%s:infData)', version)), '1', version || ': its namespace')
FROM answer;
SELECT is(ROW(name, environment, reason, detail, tlds, reconnect, code_change, poll_type,
              starts_at, ends_at, created_at, updated_at)::text,
          ROW('R&D <"disks">', 'custom', 'emergency', 'https://nic.example/notes?a=1&b=%20#top',
              '{test,example}', true, false, NULL, '2030-03-01 06:00:00+00',
              '2030-03-01 08:00:00+00', '2030-01-01 00:00:00+00', NULL)::text,
          version || ': what every version carries')
FROM answer;

SELECT is(ROW(id, types, environment_name, status)::text, '(disks,"{Hardware,Routine}",,)',
          'RFC 9167 has types, and needs no name for a custom environment'),
       is(systems, '{"(EPP,epp.xn--bcher-kva.example,full)", "(DNS,2001:db8::1:0:0:1,partial)",
                     "(Portal,,partial)", "(RDAP,192.0.2.7,none)"}',
          'it lists every system, with hosts in their standard form'),
       is(descriptions, (SELECT descriptions FROM epp.maintenance), 'and every description')
FROM answer WHERE version = 'maint';

SELECT is(systems, '{"(EPP,epp.xn--bcher-kva.example,full)", "(DNS,2001:db8::1:0:0:1,partial)",
                     "(Portal,unspecified.invalid,partial)"}',
          version || ': only affected systems, each with a host'),
       is(types, '{}', version || ': no types')
FROM answer WHERE version <> 'maint';

SELECT is(ROW(id, environment_name, address_types)::text, '(disks,custom,"{NULL,v6,NULL}")',
          'regext-05 names a custom environment, and marks an IPv6 address'),
       is(descriptions, ARRAY[(repeat('é', 1500), 'fr', NULL)]::epp.maintenance_description[],
          'it has the first description, whole')
FROM answer WHERE version = 'maint05';

SELECT is(ROW(id::uuid, status)::text, ROW(:'uuid', 'active')::text, version || ': UUID, status'),
       is(named(response, 'impact'), '{blackout,partial,partial}', version || ': blackout'),
       is(descriptions, ARRAY[(repeat('é', 1024), NULL, NULL)]::epp.maintenance_description[],
          version || ': the first description, cut by characters'),
       answers(maintenance_info(version, upper(id)), 1000, version || ': info takes the UUID')
FROM answer WHERE version LIKE 'maint09%';
SELECT answers(maintenance_info('maint', :'uuid'), 2303, 'other versions do not know that UUID');

-- Stand-ins

CALL announce($$id = '7D0C1A52-3B7E-4F0A-9C55-0E6B1D2A8F34'$$,
              $$starts_at = '2030-02-01 00:00Z'$$,
              $$systems = ARRAY[('A', repeat('a', 38) || '.example', 'none'),
                                ('B', '::', 'none')]::epp.maintenance_system[]$$);
\set other 7D0C1A52-3B7E-4F0A-9C55-0E6B1D2A8F34

SELECT is(named(maintenance_info('maint05', :'other'), 'host'),
          '{unspecified.invalid,unspecified.invalid}', 'regext-05 holds hosts of 3 to 45');
SELECT is(named(maintenance_info(version, :'other'), 'impact'), '{partial,partial}',
          version || ': when no system is affected, all are listed')
FROM version WHERE version <> 'maint';
SELECT is(named(maintenance_info(version, :'other'), 'tld'),
          CASE WHEN version <> 'maint' THEN '{example,test}' ELSE '{}' END::text[],
          version || ': the TLDs of an event for the whole system')
FROM version;

UPDATE epp.registrar SET zones = '{}' WHERE id = 'ClientY';
SELECT is(named(maintenance_info('maint09', :'other', 'ClientY'), 'tld'), '{invalid}',
          'a registrar without zones gets a stand-in where a TLD is required');
SELECT is(named(maintenance_info('maint05', :'other', 'ClientY'), 'tlds'), '{}', 'and only there');

-- The list, and commands

SELECT is(ARRAY(SELECT id FROM epp.parse_maintenance(maintenance_info(version, NULL))),
          ARRAY[:'other', CASE WHEN version LIKE 'maint09%' THEN :'uuid' ELSE 'disks' END],
          version || ': the list is in order of start'),
       answers(maintenance_info(version, 'nothing'), 2303, version || ': an unknown id'),
       answers(send(command('delete', version, '')), 2101, version || ': info is the only verb'),
       is((SELECT id FROM epp.parse_maintenance(frame(command('info', version,
              format('<%1$s:id> a </%1$s:id>', version))))), 'a', version || ': a command''s id')
FROM version;

SELECT is_empty($$SELECT epp.parse_maintenance(frame(command('info', 'maint', '<maint:list/>')))$$,
                'asking for the list names no event');
SELECT is_empty($$SELECT epp.parse_maintenance(frame('<poll op="req"/>'))$$, 'nor does a poll');
SELECT refuses($$SELECT epp.parse_maintenance('<epp'::text)$$, 'what is no frame is refused');

SELECT is(ROW(name_lang, types, type_langs, environment_text)::text,
          '(de,"{Hardware,Routine}","{NULL,nl}",lab)', 'values that this server never writes')
FROM epp.parse_maintenance(replace(replace(replace(maintenance_info('maint', 'disks'),
    '<maint:id ', '<maint:id lang="de" '),
    '<maint:type>Routine', '<maint:type lang="nl"> Routine'),
    'type="custom"/>', 'type="custom">lab</maint:environment>'));

-- The greeting

SELECT is(pick_all(epp.greeting()::text, '//epp:objURI[contains(., "maintenance")]'),
          uris('maint', 'maint05', 'maint09', 'maint09iana'), 'every version is advertised');
INSERT INTO epp.server (advertise_drafts) VALUES (false);
SELECT is(pick_all(epp.greeting()::text, '//epp:objURI[contains(., "maintenance")]'),
          uris('maint'), 'unless the drafts are turned off');
SELECT answers(maintenance_info('maint05', 'disks'), 1000, 'and even then they are served');

SELECT finish();
