\i test/helpers.sql
\i test/registry.sql
\i test/clearinghouse.sql
-- The monitoring views.

CREATE FUNCTION rows_of(query text) RETURNS text[] LANGUAGE plpgsql AS $$
DECLARE
    found_rows text[];
BEGIN
    EXECUTE format($q$ SELECT ARRAY(SELECT translate(r::text, '()"', '') COLLATE "C"
                                    FROM (%s) r ORDER BY 1) $q$, query) INTO found_rows;
    RETURN found_rows;
END
$$;

SELECT is_empty('TABLE epp.' || view, view || ' of a new registry is empty')
FROM unnest('{registrar_activity,poll_backlog,overdue_work,low_funds,tmch_problem}'::text[]) view;

-- Commands

SELECT must(domain_create('a.example')), must(contact_create('ana'));
SELECT set_clock('2030-01-01 12:00');
SELECT send(domain_create(name), client => 'ClientY'), must(domain_check(name))
FROM unnest('{a.example,a.example,a.unserved,b.example}'::text[]) name;
SELECT is(rows_of('TABLE epp.registrar_activity'),
          ARRAY['ClientX,2,0,0,,2030-01-01 00:00:00+00',
                'ClientY,4,3,0,2302,2030-01-01 12:00:00+00'],
          'transforms and refusals are counted by registrar');

CREATE FUNCTION break() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'broken'; END $$;
CREATE TRIGGER break BEFORE INSERT ON epp.host FOR EACH ROW EXECUTE FUNCTION break();
SELECT send(host_create('ns.other.test'), client => 'ClientY');
SELECT set_clock('2030-01-02');
SELECT is(rows_of('SELECT registrar, refused, failed FROM epp.registrar_activity'),
          ARRAY['ClientY,4,1'], 'for 24 hours, with the server''s own failures apart');

-- Queues and due work

SELECT transfer('request', 'domain', 'a.example', 'ClientY');
SELECT set_clock('2030-01-03');
SELECT transfer('request', 'contact', 'ana', 'ClientY');
SELECT is(rows_of('TABLE epp.poll_backlog'), ARRAY['ClientX,2,2030-01-02 00:00:00+00,1 day'],
          'a queue has its depth and age');
SELECT drain('ClientX');
SELECT is_empty('TABLE epp.poll_backlog', 'until it is read');

INSERT INTO epp.maintenance (systems, starts_at, ends_at)
VALUES (ARRAY[('EPP', NULL, 'full')]::epp.maintenance_system[], '2030-01-04', '2030-01-05');
SELECT is_empty('TABLE epp.overdue_work', 'work that lies ahead is not overdue');
SELECT set_clock('2030-01-08');
SELECT is(rows_of('SELECT object, items, age FROM epp.overdue_work'),
          ARRAY['contact,1,00:00:00', 'domain,1,1 day', 'maintenance,1,3 days'],
          'each kind of work shows once it is due');
SELECT is(epp.run_due(), 3::bigint, 'it is what run_due() does');
SELECT is_empty('TABLE epp.overdue_work', 'and is then gone');

-- Funds

INSERT INTO epp.price (zone, command, amount) VALUES ('example', 'create', 100);
UPDATE epp.registrar SET credit_limit = 0;
SELECT is_empty('TABLE epp.low_funds', 'a registrar that has no account is not short');
UPDATE epp.registrar SET low_balance = 50 WHERE id = 'ClientY';
SELECT is(rows_of('SELECT registrar FROM epp.low_funds'), '{ClientY}', 'unless it has a threshold');
SELECT epp.deposit('ClientY', 50), epp.deposit('ClientX', 350), must(domain_create('c.example'));
SELECT is_empty('TABLE epp.low_funds', 'funds above the threshold and the week''s spending do');
SELECT must(domain_create('d.example'));
SELECT is(rows_of('SELECT registrar, available, spent_last_week FROM epp.low_funds'),
          ARRAY['ClientX,150.00,200.00'], 'less than was spent in a week is low');
SELECT set_clock('2030-01-15');
SELECT is_empty('TABLE epp.low_funds', 'older spending does not count');
SELECT epp.adjust('ClientX', -150);
SELECT is(rows_of('SELECT registrar FROM epp.low_funds'), '{ClientX}', 'no funds at all are low');
UPDATE epp.registrar SET credit_limit = 1;
SELECT is_empty('TABLE epp.low_funds', 'and credit counts as funds');

-- The Clearinghouse

CREATE FUNCTION problems() RETURNS text[] LANGUAGE sql
RETURN rows_of($$ SELECT file || ' ' || problem FROM epp.tmch_problem $$);

SELECT set_clock('2020-01-01');
INSERT INTO epp.phase (zone, phase, during, mark_models)
VALUES ('example', 'sunrise', '[2020-01-01,2020-01-08)', '{code}'),
       ('example', 'sunrise', '[2020-01-08,2020-02-01)', NULL),
       ('example', 'claims', '[2020-02-01,2020-05-01)', NULL);
SELECT is(problems(), '{}', 'no file is needed for codes, or for a phase that is a week away');
SELECT set_clock('2020-01-01 01:00');
SELECT is(problems(), '{ca missing,smdrl missing}', 'signed marks need a CA and revocations');
SELECT epp.tmch_load_ca(clearinghouse_file('ca.crt'));
SELECT is(problems(), '{crl missing,smdrl missing}', 'and a CA its CRL');
SELECT load_clearinghouse();
SELECT is(problems(), '{}', 'fresh files are no problem');
SELECT set_clock('2020-01-02 02:00');
SELECT is(problems(), '{crl stale}', 'a CRL is to be loaded daily');
SELECT set_clock('2020-01-02 13:00');
SELECT load_clearinghouse();
SELECT is(problems(), '{dnl stale,smdrl stale}', 'an old list is stale however lately it was loaded');
DELETE FROM epp.tmch_list;
SELECT set_clock('2020-02-01');
SELECT is(problems(), '{crl stale,dnl missing}', 'claims need the labels alone');
SELECT set_clock('2099-01-02');
SELECT is(problems(), '{ca expired,crl expired}', 'a CA and its CRL run out');

CREATE ROLE regress_epp_operator;
SELECT epp.grant_operator('regress_epp_operator');
SET ROLE regress_epp_operator;
SELECT lives_ok('TABLE epp.' || view, 'an operator can read ' || view)
FROM unnest('{registrar_activity,poll_backlog,overdue_work,low_funds,tmch_problem}'::text[]) view;
RESET ROLE;

SELECT finish();
