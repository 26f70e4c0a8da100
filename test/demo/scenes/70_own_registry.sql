\i docs/examples/own_registry.sql
INSERT INTO epp.zone (name, external) VALUES ('test', true);
INSERT INTO epp.price (zone, command, amount) VALUES ('test', 'create', 7.50);

SELECT demo.scene('A registry with tables of its own', $$
    The zone test is run by the PL/pgSQL in docs/examples/own_registry.sql, which knows nothing of
    fees. Its entry point calls epp.before_command and epp.after_command around its own logic. The
    <d:creData> below is that registry's; the extension checked the offer, charged, and added
    <fee:creData>.
$$);
SELECT demo.exchange('ClientX', 1000, test.domain_create('mine.test', '2y'),
                     '<fee:create><fee:fee>15.00</fee:fee></fee:create>', entry => 'my.command');

\echo The name is in the table my.domain, and the charge in the ledger:
\echo
\pset format aligned
\pset tuples_only off
SELECT name, sponsor, amount FROM my.domain JOIN epp.ledger USING (name);
