SELECT demo.scene('A reseller', $$
    ClientX tells the registry of a reseller, and then registers a name that this reseller sold.
$$);
SELECT demo.exchange('ClientX', 1000, test.command('create', 'org', $$
    <org:id>nameshop</org:id>
    <org:role><org:type>reseller</org:type></org:role>
    <org:postalInfo type="int"><org:name>Name Shop Ltd</org:name></org:postalInfo>
$$));
SELECT demo.exchange('ClientX', 1000, test.domain_create('bakery.example'),
    '<orgext:create><orgext:id role="reseller">nameshop</orgext:id></orgext:create>');

SELECT demo.scene('One rule for EPP and SQL', $$
    The domain links the reseller, so its sponsor cannot delete it.
$$);
SELECT demo.exchange('ClientX', 2305, test.command('delete', 'org', '<org:id>nameshop</org:id>'));

\echo The rule is a trigger, so the operator meets it too:
\echo
\echo DELETE FROM epp.org WHERE id = '''nameshop''';
CREATE FUNCTION pg_temp.error_of_delete() RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM epp.org WHERE id = 'nameshop';
    RAISE 'the scene expected a refusal';
EXCEPTION WHEN integrity_constraint_violation THEN
    RETURN 'ERROR:  ' || SQLERRM;
END
$$;
SELECT pg_temp.error_of_delete();
