\i test/helpers.sql
\i test/org_functions.sql
-- References from domains, hosts, contacts and applications to organizations.

CREATE VIEW refs AS
SELECT coalesce(string_agg(concat_ws(' ', name, role, org), ', ' ORDER BY name, role), '')
FROM epp.org_reference;

SELECT must(org_create(id, org_role('privacyproxy'))) FROM unnest('{shop,kiosk,shut}'::text[]) id;
SELECT must(org_update('shut', add => org_role('reseller', 'clientLinkProhibited')));

SELECT answers(send(domain_create('a.example'), org_link(given)), code, description) FROM (VALUES
    (org_ref('nobody'), 2303, 'the organization must exist'),
    (org_ref('shop', 'registrar'), 2306, 'and have the role'),
    (org_ref('shut'), 2304, 'and the role take links'),
    (org_ref(''), 2003, 'an id is needed'),
    (org_ref('shop') || org_ref('kiosk'), 2306, 'a role is filled once')
) AS refusal (given, code, description);

SELECT must(domain_create('a.example'), org_link(org_ref('shop')), 'ClientY');
SELECT is(pick_all(must(domain_command('info', 'a.example')), '//orgext:id | //orgext:id/@role'),
          '{shop,reseller}', 'any registrar may link, and an info shows it');
SELECT is(pick(must(domain_command('info', 'a.example'), services => uris('domain')),
               '//orgext:id'), NULL, 'but only to a client of the extension');
SELECT is(org_shows('shop', '/org:status | //org:upDate'), '{ok,linked,ok,ok,linked}',
          'it links the organization and that role, and modifies neither');

SELECT answers(send(domain_command('update', 'a.example'), extension, 'ClientY'), code, description)
FROM (VALUES
    (org_relink(), 2003, 'an update must ask for something'),
    (org_relink(add => org_ref('kiosk')), 2305, 'a role that is taken'),
    (org_relink(rem => org_ref('kiosk')), 2305, 'removing another organization'),
    (org_relink(chg => org_ref('kiosk', 'privacyproxy')), 2305, 'changing an absent reference'),
    (org_relink(rem => org_ref(''), chg => org_ref('kiosk')), 2305, 'changing what is removed'),
    (org_relink(org_ref('kiosk', 'privacyproxy'), chg => org_ref('shut')), 2304, 'one bad link')
) AS refusal (extension, code, description);
SELECT answers(send(domain_command('update', 'a.example'), org_relink(add => org_ref('nobody'))),
               2201, 'sponsorship is decided first');
SELECT is((TABLE refs), 'a.example reseller shop', 'none of those changed anything');

UPDATE epp.org SET statuses = '{hold}' WHERE id = 'shop';
SELECT answers(send(domain_command('update', 'a.example'), org_relink(chg => org_ref('shop')),
                    'ClientY'), 1000, 'a change to the same organization is no new link');
SELECT must(domain_command('update', 'a.example'), org_relink(org_ref('kiosk'), org_ref('')),
            'ClientY');
SELECT must(domain_command('transfer', 'a.example', auth_info(), 'request'));
SELECT must(domain_command('transfer', 'a.example', op => 'approve'), client => 'ClientY');
SELECT is((TABLE refs), 'a.example reseller kiosk',
          'a role can be freed and filled at once, and a transfer keeps it');

UPDATE epp.domain SET statuses = '{serverUpdateProhibited}';
SELECT answers(send(domain_command('update', 'a.example'), org_relink(rem => org_ref(''))), 2304,
               'a locked domain keeps its references');
UPDATE epp.domain SET statuses = '{}';

SET epp_ext.now = '2030-02-01T00:00:00Z';
SELECT must(domain_command('delete', 'a.example'));
SELECT is((TABLE refs), 'a.example reseller kiosk', 'redemption keeps them');
SET epp_ext.now = '2030-04-01T00:00:00Z';
SELECT epp.run_due();
SELECT is((TABLE refs), '', 'and the purge ends them');

SELECT must(host_create('ns.old.test'), org_link(org_ref('kiosk')));
SELECT must(contact_create('ns.old.test'), org_link(org_ref('shut', 'privacyproxy')));
SELECT must(command('update', 'host', '<host:name>ns.old.test</host:name>
                    <host:chg><host:name>ns.new.test</host:name></host:chg>'),
            org_relink(add => org_ref('kiosk', 'privacyproxy')));
SELECT is((TABLE refs), 'ns.new.test privacyproxy kiosk, ns.new.test reseller kiosk, '
                        'ns.old.test privacyproxy shut',
          'they follow a renamed host, and leave a contact of the same name alone');
DELETE FROM epp.host;
DELETE FROM epp.contact;
SELECT is((TABLE refs), '', 'the operator''s delete ends them too');

INSERT INTO epp.org_reference VALUES ('domain', 'b.example', 'reseller', 'kiosk');
SELECT must(domain_create('b.example'));
SELECT is((TABLE refs), '', 'a create ends what was left under its name');

-- Statistics that know of one organization alone tempt the planner to read the whole table.
INSERT INTO epp_internal.org_reference
SELECT 'domain', n || '.example', 'reseller', 'kiosk' FROM generate_series(1, 10000) n;
ANALYZE epp_internal.org_reference;
CREATE VIEW rows_read AS
SELECT sum(pg_stat_get_xact_tuples_returned(oid)) AS total
FROM pg_class WHERE relname LIKE 'org\_reference%';

SELECT total AS read_before FROM rows_read \gset
SELECT must(org_command('info', 'kiosk'));
SELECT must(domain_create('c.example'), org_link(org_ref('kiosk')));
SELECT answers(send(org_command('delete', 'kiosk')), 2305, 'a busy organization stays');
SELECT must(org_command('delete', 'shut'));
SELECT ok((TABLE rows_read) - :read_before BETWEEN 1 AND 100,
          'no command reads through an organization''s references');

SELECT finish();
