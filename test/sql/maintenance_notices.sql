\i test/helpers.sql
\i test/maintenance.sql
-- Which poll messages a maintenance event queues, when, and for whom.

INSERT INTO epp.registrar (id) VALUES ('ClientZ');

CALL announce($$remind_before = '1 month'$$);
SET epp_ext.now = '2030-01-02Z';
UPDATE epp.maintenance SET reconnect = false, systems = systems, created_at = '2000-01-01Z';
SELECT is(ROW(created_at, updated_at)::text, '("2030-01-01 00:00:00+00",)',
          'the server keeps the dates, and a change of nothing is no update')
FROM epp.maintenance;
UPDATE epp.maintenance SET reconnect = true;

-- At this offset the event starts in February, so a month before would be 28 January.
SET timezone = 'Pacific/Honolulu';
SET epp_ext.now = '2030-02-01 05:59:59Z';
SELECT is(epp.run_due(), 0::bigint, 'the reminder is reckoned in UTC');
SET epp_ext.now = '2030-04-01Z';
SELECT is(epp.run_due(), 2::bigint, 'the reminder and the end fall due');
SELECT is(epp.run_due(), 0::bigint, 'once each');
SET timezone = 'UTC';
DELETE FROM epp.maintenance;

SELECT is(notices(), ARRAY['create disks 2030-01-01T00:00:00Z', 'update disks 2030-01-02T00:00:00Z',
                           'courtesy disks 2030-02-01T06:00:00Z', 'end disks 2030-03-01T08:00:00Z',
                           'delete disks 2030-04-01T00:00:00Z'], 'the five kinds, each dated');

SELECT is(count(DISTINCT pick(response, '//epp:msgQ/epp:msg')), 5::bigint,
          'regext-05 tells them apart by their text'),
       is(array_agg(reconnect), '{f,t,t,t,t}', 'each is a snapshot'),
       is(array_agg(updated_at::date), '{NULL,2030-01-02,2030-01-02,2030-01-02,2030-01-02}',
          'only an update modifies the event')
FROM messages('ClientY', 'maint05'), epp.parse_maintenance(response);

SELECT is(array_agg(status), '{active,active,active,active,deleted}', 'sattler-09 has a status'),
       is(max(updated_at), '2030-04-01Z', 'it dates the deletion'),
       is(count(DISTINCT id), 1::bigint, 'and its UUID lasts')
FROM messages('ClientZ', 'maint09'), epp.parse_maintenance(response);

DELETE FROM epp.registrar WHERE id = 'ClientZ';
SET epp_ext.now = '2030-02-28Z';

-- The reader's version

CALL announce($$remind_before = '1 week'$$);
SELECT is(pick(send('<poll op="req"/>', services => uris(VARIADIC spoken)),
               format('count(//epp:resData/%s:infData)', newest)), '1', 'polled in ' || newest)
FROM (VALUES ('{maint09,maint,maint05}'::text[], 'maint'), ('{maint09,maint05}', 'maint05'),
             ('{maint09iana,maint09}', 'maint09'), ('{maint09iana}', 'maint09iana'))
     AS login (spoken, newest);
SELECT is(pick(response, '//epp:extValue/epp:value//maint:id'), 'disks',
          'a reader of no version gets the newest, wrapped'),
       is((SELECT id FROM epp.parse_maintenance(response)), 'disks', 'which can be parsed too')
FROM send('<poll op="req"/>', services => uris('domain')) response;

-- Rescheduling

SELECT is(epp.run_due(), 1::bigint, 'an event announced late is reminded of at once');
UPDATE epp.maintenance SET starts_at = '2030-05-01Z', ends_at = '2030-05-02Z';
SET epp_ext.now = '2030-06-01Z';
SELECT is(epp.run_due(), 1::bigint, 'a postponed one is not reminded of again');
SELECT is(notices(), ARRAY['create disks 2030-02-28T00:00:00Z',
                           'courtesy disks 2030-02-28T00:00:00Z',
                           'update disks 2030-02-28T00:00:00Z', 'end disks 2030-05-02T00:00:00Z'],
          'no message is dated before the event was made, and the end moves with it');

SET epp_ext.now = '2030-01-01Z';
UPDATE epp.maintenance SET name = 'Disks';
SELECT is(updated_at, created_at, 'a clock that is behind dates no update before the creation')
FROM epp.maintenance;
DELETE FROM epp.maintenance;
SELECT count(*) FROM messages('ClientX') \gset
SELECT count(*) FROM messages('ClientY') \gset

-- Who is told

INSERT INTO epp.zone (name) VALUES ('test'), ('other');
UPDATE epp.registrar SET zones = '{other,test}' WHERE id = 'ClientY';

CALL announce($$tlds = '{example}'$$);
SELECT answers(maintenance_info(version, 'disks', 'ClientY'), 2303, version || ': not its event'),
       is(named(maintenance_info(version, NULL, 'ClientY'), 'id'), '{}', version || ': nor listed')
FROM version;

UPDATE epp.maintenance SET tlds = '{example,test}';
SELECT is(named(maintenance_info(version, 'disks', 'ClientY'), 'tld'), '{test}',
          version || ': only its own TLDs')
FROM version;
UPDATE epp.maintenance SET tlds = '{example}';
UPDATE epp.registrar SET zones = NULL;

SELECT is(array_agg(poll_type || tlds::text), ARRAY['update{test}', 'delete{test}'],
          'a registrar hears of an event while it has one of its TLDs, as of that moment')
FROM messages('ClientY'), epp.parse_maintenance(response);
SELECT is(array_agg(poll_type || tlds::text),
          ARRAY['create{example}', 'update{example,test}', 'update{example}'],
          'one with every zone hears all')
FROM messages('ClientX'), epp.parse_maintenance(response);

UPDATE epp.registrar SET zones = '{test}' WHERE id = 'ClientY';
CALL announce($$id = 'all'$$);
DELETE FROM epp.zone WHERE name = 'other';
SELECT is(named(take_message(client, uris('maint09')), 'tld'), zones,
          'sattler-09 lists the zones that ' || client || ' had when the message was queued')
FROM (VALUES ('ClientX', '{example,other,test}'::text[]), ('ClientY', '{test}')) t (client, zones);

-- Upserts

SELECT lives_ok(announcement($$id = 'all'$$) || ' ON CONFLICT DO NOTHING', 'a repeat');
SELECT lives_ok(announcement($$id = 'all'$$, $$name = 'All'$$)
                || ' ON CONFLICT (id) DO UPDATE SET name = excluded.name', 'an upsert');
SELECT is(notices(), ARRAY['update all 2030-01-01T00:00:00Z'], 'only the change is told');

-- What is stored

DELETE FROM epp.maintenance;
DELETE FROM epp.poll_message;
INSERT INTO epp.registrar (id) SELECT 'Client' || n FROM generate_series(1, 50) n;

-- At these offsets the two dates lie outside the years 1 to 9999.
SET timezone = 'America/Caracas';
CALL announce(
    $$starts_at = '0001-01-01Z'$$, $$ends_at = '9999-12-31 23:59Z'$$,
    $$descriptions = ARRAY[(repeat('a', 9000), NULL, NULL)::epp.maintenance_description]$$);
SELECT is(count(*), 52::bigint, 'each registrar has a message'),
       is(count(DISTINCT snapshot), 1::bigint, 'and all share one snapshot'),
       is(count(payload), 1::bigint, 'only one with zones of its own needs more')
FROM epp_internal.poll_queue;

SET timezone = 'Pacific/Kiritimati';
UPDATE epp.maintenance SET descriptions[1].body = repeat('a', 9000);
UPDATE epp.maintenance SET reconnect = true;
SELECT is(array_agg(poll_type), '{create,update}', 'a compressed value equals its plain copy'),
       is(array_agg(DISTINCT pick(response, 'concat(//maint:start, " ", //maint:end)')),
          '{0001-01-01T00:00:00Z 9999-12-31T23:59:00Z}', 'a snapshot ignores the time zone')
FROM messages(), epp.parse_maintenance(response);

DELETE FROM epp.poll_message;
SELECT is_empty('TABLE epp_internal.poll_snapshot', 'a snapshot goes with its last message');

SELECT finish();
