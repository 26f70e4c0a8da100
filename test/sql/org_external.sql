\i test/helpers.sql
\i test/org_functions.sql
-- Organizations for a registry that keeps its own tables.

INSERT INTO epp.zone (name, external) VALUES ('test', true);

CREATE VIEW refs AS
SELECT coalesce(string_agg(concat_ws(' ', kind, name, org), ', ' ORDER BY kind, name), '')
FROM epp.org_reference;

CREATE FUNCTION first_half(body text, extension text = NULL) RETURNS text
RETURN epp.before_command('ClientX', frame(body, extension));

-- Both halves, around a registry that agrees to everything.
CREATE FUNCTION around(body text, extension text = NULL) RETURNS text
RETURN checked(coalesce(first_half(body, extension),
    epp.after_command('ClientX', frame(body, extension), epp.response(1000)::text)));

SELECT answers(around(org_create('shop', org_contact('theirs'))), 1000,
               'the registry''s contacts are not looked up');
SELECT answers(send(org_update('shop', add => org_contact('theirs', 'tech'))), 2303,
               'though the built-in registry''s are');
SELECT must(org_update('shop', chg => org_tag('email', 'desk@shop.example')));
SELECT is(org_shows('shop', 'org:contact'), '{theirs}', 'and an info lists either');

SELECT must(org_create('kiosk'));
SELECT must(org_create('shut', org_status('clientLinkProhibited')));
SELECT is(first_half(domain_create('a.test'), org_link(org_ref('shop'))), NULL,
          'a good link is left to the registry');
SELECT is((TABLE refs), '', 'and nothing is written before it has acted');

SELECT around(domain_create('A.test'), org_link(org_ref('shop')));
SELECT answers(first_half(body, extension), code, description) FROM (VALUES
    (domain_create('b.test'), org_link(org_ref('nobody')), 2303, 'an unknown organization'),
    (domain_create('b.test'), org_link(org_ref('shop', 'registrar')), 2306, 'a role that it lacks'),
    (domain_command('update', 'a.test'), org_relink(add => org_ref('kiosk')), 2305, 'a taken role'),
    (domain_command('update', 'b.test'), org_relink(rem => org_ref('')), 2305, 'an empty role'),
    (domain_command('update', 'a.test'), org_relink(chg => org_ref('shut')), 2304, 'a prohibition')
) AS refusal (body, extension, code, description);

SELECT around(contact_create('theirs'), org_link(org_ref('kiosk')));
SELECT around(host_create('NS.a.test'), org_link(org_ref('shop')));
SELECT around(command('update', 'host', '<host:name>ns.a.test</host:name>
                      <host:chg><host:name>NS2.a.test</host:name></host:chg>'),
              org_relink(chg => org_ref('kiosk')));
SELECT is((TABLE refs), 'contact theirs kiosk, domain a.test shop, host ns2.a.test kiosk',
          'its domains, contacts and hosts have references, which follow a rename');
SELECT is(pick(around(object_command('info', 'host', 'Ns2.a.test')), '//orgext:id'),
          'kiosk', 'and are added to its info');

SELECT around(domain_create('a.test'), org_link(org_ref('kiosk')));
SELECT around(object_command('delete', 'host', 'ns2.a.test'));
SELECT around(contact_create('theirs'));
SELECT is((TABLE refs), 'domain a.test kiosk', 'a delete or a new create ends the old ones');
SELECT epp.record_event('a.test', 'purged');
SELECT is((TABLE refs), '', 'as does a purge');

CREATE FUNCTION host_name(label text, zone text) RETURNS text
RETURN format('<host:name>%s.%s</host:name>', label, zone);

-- The same renames in both kinds of registry. Each gives its code and the references after it.
CREATE FUNCTION renames(runner text, zone text) RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
    step record;
    response text;
BEGIN
    FOR step IN VALUES
        (host_create('a.' || zone), org_link(org_ref('shop'))),
        (object_update('host', 'a.' || zone, chg => host_name('B', zone)), NULL),
        (object_update('host', 'b.' || zone, chg => host_name('B', zone)), NULL),
        (object_update('host', 'b.' || zone, chg => host_name('c', zone)),
         org_relink(add => org_ref('kiosk'))),
        (object_update('host', 'b.' || zone, chg => host_name('c', zone)),
         org_relink(add => org_ref('kiosk'), rem => org_ref(''))),
        (object_update('host', 'c.' || zone, chg => host_name('a', zone)),
         org_relink(rem => org_ref('')))
    LOOP
        EXECUTE format('SELECT %s($1, $2::text)', runner) INTO response
        USING step.column1, step.column2;
        RETURN NEXT code(response) || ' ' || replace((TABLE refs), '.' || zone, '');
    END LOOP;
END
$$;
SELECT is(ARRAY(SELECT renames(runner, zone)),
          '{1000 host a shop,1000 host b shop,1000 host b shop,2305 host b shop,
            1000 host c kiosk,"1000 "}', 'references through renames in the ' || registry)
FROM (VALUES ('send', 'dns.net', 'built-in registry'), ('around', 'dns.org', 'external one'))
     AS registries (runner, zone, registry);

INSERT INTO epp.server (org_review) VALUES ('{update}');
SELECT answers(around(org_update('shop', add => org_contact('others'))), 1001, 'under review');
SELECT epp.approve(id) FROM epp.pending_action;
SELECT is(org_shows('shop', 'org:contact'), '{theirs,others}', 'approval looks up no contact');

SELECT finish();
