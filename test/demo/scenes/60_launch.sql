\i test/launch.sql
\i test/clearinghouse.sql
\o /dev/null
SELECT test.load_clearinghouse();
UPDATE epp.registrar SET iana_id = 9991 WHERE id = 'ClientX';
INSERT INTO epp.zone (name) VALUES ('shop');
INSERT INTO epp.phase (zone, phase, applications) VALUES ('shop', 'sunrise', true);
INSERT INTO epp.price (zone, command, amount) VALUES ('shop', 'create', 60.00);
SELECT test.apply('acme.shop', 'sunrise', test.encoded_mark('rival'), 'ClientY');
\o

SELECT demo.scene('A sunrise application', $$
    The zone shop is in sunrise, and ClientY has applied for acme.shop. ClientX applies too, with
    a mark signed by a trademark validator. The database verifies the signature, the certificate,
    both revocation lists and the label.
$$);
SELECT regexp_replace(
    demo.exchange('ClientX', 1001, test.domain_create('acme.shop'),
                  test.launch('create', 'sunrise', test.encoded_mark('acme'))),
    '(encodedSignedMark[^>]*>)[^<]*<', '\1...<');

SELECT demo.scene('An allocation', $$
    The operator sets the status of ClientX's application to 'allocated' with an UPDATE. Triggers
    create the domain, reject and refund the rival, and tell both. ClientY reads its message.
$$);
UPDATE epp.application SET status = 'allocated' WHERE name = 'acme.shop' AND registrar = 'ClientX';
SELECT demo.exchange('ClientY', 1301, '<poll op="req"/>');
SELECT test.take_message('ClientX'), test.take_message('ClientY') \g /dev/null

\echo epp.lordn writes the report for the Trademark Clearinghouse:
\echo
SELECT epp.lordn('shop', 'sunrise');
