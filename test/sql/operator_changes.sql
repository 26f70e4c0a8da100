\i test/helpers.sql
\i test/registry.sql
-- An operator's own SQL on domains, hosts and contacts, and its messages (RFC 8590).

SELECT must(contact_create('ana')), must(host_create('ns1.dns.test')),
       must(domain_create('a.example', NULL, name_servers('ns1.dns.test')
                                             || '<domain:registrant>ana</domain:registrant>')),
       must(domain_create('b.example')), must(host_create('ns1.b.example', '192.0.2.1'));

SELECT refuses(statement, statement)
FROM unnest(ARRAY[
    $$UPDATE epp.domain SET statuses = '{ok}'$$,
    $$UPDATE epp.domain SET statuses = '{NULL}'$$,
    $$UPDATE epp.domain SET statuses = NULL$$,
    $$UPDATE epp.domain SET statuses = '{pendingTransfer}'$$,
    $$UPDATE epp.domain SET statuses = '{pendingRenew,pendingUpdate}'$$,
    $$UPDATE epp.domain SET statuses = '{pendingUpdate,serverUpdateProhibited}'$$,
    $$UPDATE epp.domain SET statuses = '{serverHold}', status_notes = '{serverHold/1: Why}'$$,
    $$UPDATE epp.domain SET status_notes = '{Why}'$$,
    $$UPDATE epp.domain SET expires_at = 'infinity'$$,
    $$UPDATE epp.domain SET expires_at = NULL$$,
    $$UPDATE epp.domain SET purge_at = '2031-01-01'$$,
    $$UPDATE epp.domain SET roid = NULL$$,
    $$UPDATE epp.domain SET created_by = 'x'$$,
    $$UPDATE epp.domain SET auth_hash = 'clear'$$,
    $$UPDATE epp.domain SET registrar = 'Nobody'$$,
    $$UPDATE epp.domain SET name = 'c.example' WHERE name = 'a.example'$$,
    $$UPDATE epp.domain SET statuses = '{pendingDelete}' WHERE name = 'b.example'$$,
    $$DELETE FROM epp.domain WHERE name = 'b.example'$$,
    $$UPDATE epp.host SET statuses = '{serverHold}'$$,
    $$UPDATE epp.host SET addresses = '{192.0.2.1}'$$,
    $$UPDATE epp.host SET addresses = '{192.0.2.0/24}' WHERE domain IS NOT NULL$$,
    $$UPDATE epp.host SET registrar = 'ClientY' WHERE domain IS NOT NULL$$,
    $$UPDATE epp.host SET name = 'ns1.absent.example' WHERE domain IS NULL$$,
    $$DELETE FROM epp.host WHERE domain IS NULL$$,
    $$UPDATE epp.contact SET postal_int = NULL$$,
    $$UPDATE epp.contact SET postal_int.cc = 'XX'$$,
    $$UPDATE epp.contact SET postal_int.name = E'a\001'$$,
    $$UPDATE epp.contact SET voice = '555'$$,
    $$UPDATE epp.contact SET disclose = '{age}'$$,
    $$DELETE FROM epp.contact$$,
    $$DELETE FROM epp.zone$$]) statement;

UPDATE epp.domain SET statuses = statuses;
SELECT is(drain('ClientX'), '{}', 'neither commands nor a change of nothing queue a message');

CREATE ROLE regress_epp_desk;
SELECT epp.grant_operator('regress_epp_desk');
SET ROLE regress_epp_desk;
SET epp_ext.reason = 'Order 17 of the <district> court, served today';
UPDATE epp.domain SET statuses = statuses || '{serverHold,serverHold}',
                      status_notes = '{serverHold: By order}'
WHERE name = 'a.example';
RESET ROLE;
RESET epp_ext.reason;
SELECT is(pick_all(take_message(), '//epp:msgQ/epp:msg | //domain:status | //changePoll:operation
                                    | //changePoll:who | //changePoll:reason'),
          ARRAY['The registry changed domain a.example: '
                || 'Order 17 of the <district> court, served today', 'By order', 'update',
                'regress_epp_desk', 'Order 17 of the <district> court'],
          'a change is told with its author and its reason');

-- Moves and transfers

SELECT transfer('request', 'domain', 'a.example', 'ClientY'), drain('ClientX');
SELECT refuses($$UPDATE epp.domain SET statuses = statuses || '{serverTransferProhibited}'$$,
               'a transfer lock cannot join a pending transfer');
UPDATE epp.domain SET statuses = '{serverTransferProhibited}' WHERE name = 'a.example';
SELECT is(drain('ClientX', '//changePoll:operation | //domain:trStatus')
          || drain('ClientY', '//domain:trStatus'), '{update,serverCancelled,serverCancelled}',
          'but can replace it, which cancels the transfer');

UPDATE epp.domain SET registrar = 'ClientY' WHERE name = 'b.example';
SELECT is(drain('ClientX', '//domain:clID') || drain('ClientY', '//domain:clID'),
          '{ClientY,ClientY}', 'a move is told to both registrars');
SELECT is(pick(info('host', 'ns1.b.example'), '//host:clID'), 'ClientY', 'and takes hosts along');
SELECT answers(transfer('request', 'domain', 'b.example', 'ClientX'), 2202, 'and unsets authInfo');

UPDATE epp.host SET name = 'ns2.a.example' WHERE name = 'ns1.dns.test';
SELECT is(pick_all(info('domain', 'a.example'), '//domain:hostObj | //domain:host'),
          '{ns2.a.example,ns2.a.example}', 'a renamed host is placed under its domain');
UPDATE epp.host SET name = 'ns1.dns.test' WHERE name = 'ns2.a.example';

-- Deletion

UPDATE epp.domain SET statuses = '{pendingDelete}' WHERE name = 'a.example';
SELECT is(graces('a.example'), '{redemptionPeriod}', 'pendingDelete begins the redemption period');
UPDATE epp.domain SET statuses = '{}' WHERE name = 'a.example';
SELECT is(advance('2030-06-01'), 0::bigint, 'and without it the domain is restored');

SELECT transfer('request', 'domain', 'a.example', 'ClientY'), drain('ClientX');
DELETE FROM epp.domain WHERE name = 'a.example';
SELECT is(pick_all(take_message(), '//domain:registrant | //domain:hostObj | //@state | //@op'),
          '{ana,ns1.dns.test,before,purge}', 'a delete is told with the last state');
SELECT is(drain('ClientY', '//domain:trStatus'), '{serverCancelled}', 'and ends a transfer');
SELECT is(statuses('contact', 'ana'), '{ok}', 'and lets the links go');

INSERT INTO epp.domain (name, registrar, expires_at)
VALUES ('old.example', 'ClientX', '2030-07-01');
SELECT is(advance('2030-07-01'), 1::bigint, 'an inserted name joins the life cycle');

SELECT finish();
