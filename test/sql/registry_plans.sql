\i test/helpers.sql
\i test/registry.sql
-- No command reads more of a table as it grows, even with plans that were made when it was tiny.

CREATE FUNCTION exercise(label text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    name text := label || '.example';
BEGIN
    PERFORM must(contact_create(label)), must(host_create(label || '.dns.test'));
    PERFORM must(domain_create(name, NULL, name_servers(label || '.dns.test')
                               || '<domain:registrant>' || label || '</domain:registrant>'));
    PERFORM must(host_create('ns.' || name, '192.0.2.1'));
    PERFORM must(object_update('domain', name, name_servers('ns.' || name))), must(renew(name));
    PERFORM must(object_update('host', label || '.dns.test',
                               chg => '<host:name>' || label || '.new.test</host:name>'));
    PERFORM info('host', 'ns.' || name), info('contact', label), epp.run_due();
    PERFORM transfer('request', 'domain', name, 'ClientY');
    PERFORM must(domain_command('transfer', name, op => 'approve'));
    PERFORM must(domain_create('x' || name)), must(domain_command('delete', 'x' || name));
END
$$;

-- An index that is searched by its second column returns few rows, so count its pages as well.
CREATE VIEW work AS
SELECT sum(pg_stat_get_xact_tuples_returned(oid)) AS rows,
       sum(pg_stat_get_xact_blocks_fetched(oid)) AS pages
FROM pg_class
WHERE relnamespace::regnamespace::text IN ('epp', 'epp_internal')
  AND relname ~ '^(domain|host|contact|link)';

SELECT must(contact_create('first')), must(domain_create('first.example')),
       must(host_create('ns.first.example'));
ANALYZE epp.domain, epp.host, epp.contact, epp_internal.link;
SELECT exercise('tiny');

INSERT INTO epp.domain (name, registrar, expires_at)
SELECT format('%s-%s.example', repeat('n', 50), n)::epp.domain_name, 'ClientX', '2031-01-01'
FROM generate_series(1, 10000) n;
INSERT INTO epp.host (name, registrar)
SELECT format('n%s.dns.test', n)::epp.domain_name, 'ClientX' FROM generate_series(1, 1000) n;
INSERT INTO epp.contact (id, registrar, postal_int, email)
SELECT 'id-' || n, registrar, postal_int, email
FROM epp.contact, generate_series(1, 1000) n WHERE id = 'first';

SELECT * FROM work \gset
SELECT exercise('large');
SELECT cmp_ok(rows - :rows, '<', 500::numeric, 'commands read few rows'),
       cmp_ok(pages - :pages, '<', 1000::numeric, 'and few pages'),
       cmp_ok(rows - :rows, '>', 0::numeric, 'which were counted')
FROM work;

SELECT finish();
