\i test/helpers.sql
\i test/maintenance.sql
-- What epp.maintenance refuses, and that what it takes is valid in every version.

SELECT throws_like(announcement(setting), '%' || split_part(setting, ' = ', 1) || '%',
                   'the error names the column: ' || setting),
       refuses(announcement(setting), 'and is of class 22 or 23: ' || setting)
FROM unnest(ARRAY[
    $$id = NULL$$, $$id = ''$$, $$id = ' a'$$, $$id = repeat('a', 256)$$,
    $$name = E'a\x01'$$, $$name = U&'\FFFF'$$,
    $$types = '{NULL}'$$, $$types = '{{a},{b}}'$$, $$types = ARRAY[E'\x02']$$,
    $$systems = NULL$$, $$systems = '{}'$$, $$systems = '{NULL}'$$,
    $$systems = '{"(,a.example,full)"}'$$, $$systems = '{"(EPP,a.example,)"}'$$,
    $$systems = '{"(EPP,a.example,blackout)"}'$$, $$systems = '{"(EPP,a b,full)"}'$$,
    $$systems = '{"(EPP,192.0.2.0/24,full)"}'$$, $$systems = '{"(EPP,192.0.2.256,full)"}'$$,
    $$systems = '{"(EPP,a.example:700,full)"}'$$,
    $$environment = 'test'$$, $$environment = NULL$$, $$environment_name = ''$$,
    $$starts_at = NULL$$, $$starts_at = '-infinity'$$, $$starts_at = '0001-12-31 BC'$$,
    $$ends_at = '2030-03-01 06:00Z'$$, $$ends_at = 'infinity'$$, $$ends_at = '10000-01-01Z'$$,
    $$reason = 'whim'$$,
    $$detail = ''$$, $$detail = 'nic.example/a'$$, $$detail = 'https://nic.example/a b'$$,
    $$detail = 'https://nic.example/%zz'$$, $$detail = 'https://nic.example/#a#b'$$,
    $$detail = 'https://nic.example:port/'$$, $$detail = 'https://nic.example/[1]'$$,
    $$detail = 'https://nic.example/ä'$$, $$detail = 'https://nic.example:99999999999/'$$,
    $$descriptions = '{NULL}'$$, $$descriptions = '{"(,en,plain)"}'$$,
    $$descriptions = '{"(a,en_US,plain)"}'$$, $$descriptions = '{"(a,en,markdown)"}'$$,
    $$descriptions = ARRAY[(E'\x1b', NULL, NULL)::epp.maintenance_description]$$,
    $$descriptions = ARRAY[(repeat('a', 100001), NULL, NULL)::epp.maintenance_description]$$,
    $$tlds = '{}'$$, $$tlds = '{NULL}'$$,
    $$reconnect = NULL$$, $$code_change = NULL$$,
    $$remind_before = '-1 hour'$$, $$remind_before = '100000 years'$$
]) setting;
SELECT is(notices(), '{}', 'a refused event queues nothing');

SELECT lives_ok(announcement(format('id = %L', place), setting), 'taken: ' || setting)
FROM unnest(ARRAY[
    $$detail = 'mailto:noc@nic.example'$$, $$detail = 'urn:example:a'$$,
    $$detail = 'https://u:p@[2001:db8::1]:8443/a;b=c/(d)?e=/f?#g'$$,
    $$starts_at = '0001-01-01Z'$$, $$ends_at = '9999-12-31 23:59:59.999999Z'$$,
    $$ends_at = '2030-03-01 06:00:00.000001Z'$$,
    $$types = '{}'$$, $$descriptions = '{}'$$, $$remind_before = '0'$$,
    $$descriptions = ARRAY[(repeat('&', 100000), NULL, NULL)::epp.maintenance_description]$$,
    $$systems = '{"(EPP,::ffff:192.0.2.1,full)"}'$$
]) WITH ORDINALITY AS good (setting, place);

SELECT is(ROW(parsed.starts_at, parsed.ends_at, parsed.detail)::text,
          ROW(event.starts_at, event.ends_at, event.detail)::text,
          format('%s: event %s is valid and exact', version, event.id))
FROM version, epp.maintenance event,
     epp.parse_maintenance(maintenance_info(version, event.id)) parsed;
SELECT is((SELECT count(*) FROM messages()), 11::bigint, 'and so is each message');

SELECT refuses($$UPDATE epp.maintenance SET id = 'new' WHERE id = '1'$$, 'an id cannot change');
SELECT refuses($$UPDATE epp.maintenance SET ends_at = starts_at$$, 'updates are checked too');
SELECT refuses(announcement($$id = '1'$$), 'an id is unique');

-- Rights

CREATE ROLE regress_operator;
SELECT epp.grant_operator('regress_operator') \gset
SET ROLE regress_operator;
CALL announce($$id = DEFAULT$$, $$name = 'Mine'$$, $$detail = 'https://nic.example/'$$,
              $$descriptions = '{"(a,en,plain)"}'$$, $$created_at = '2000-01-01Z'$$);
UPDATE epp.maintenance SET remind_before = '1 day' WHERE name = 'Mine';
DELETE FROM epp.maintenance WHERE name = 'Mine';
RESET ROLE;
SELECT is(array_agg(poll_type), '{create,update,delete}', 'an operator role can do it all'),
       is(min(created_at), '2030-01-01Z', 'except choose the date of creation')
FROM messages(), epp.parse_maintenance(response);

SELECT finish();
