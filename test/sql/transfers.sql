\i test/helpers.sql
\i test/registry.sql
-- Transfers of domains and contacts.

INSERT INTO epp.registrar (id) VALUES ('ClientZ');
SELECT must(contact_create('ana')),
       must(domain_create('a.example', NULL, '<domain:registrant>ana</domain:registrant>')),
       must(host_create('ns1.a.example', '192.0.2.1'));

SELECT answers(transfer(op, 'domain', 'a.example', client, term, password), code, description)
FROM (VALUES ('query', 'ClientX', NULL, NULL, 2301, 'a query before any request'),
             ('approve', 'ClientX', NULL, NULL, 2301, 'an approval of nothing'),
             ('request', 'ClientX', NULL, 'open-Sesame', 2106, 'a request by the sponsor'),
             ('request', 'ClientY', NULL, NULL, 2003, 'a request without authInfo'),
             ('request', 'ClientY', NULL, 'wrong', 2202, 'a request with the wrong one'),
             ('request', 'ClientY', '10y', 'open-Sesame', 2306, 'a request past the longest term'),
             ('request', 'ClientY', '2y', 'open-Sesame', 1001, 'a good request'),
             ('request', 'ClientZ', NULL, 'open-Sesame', 2300, 'a second request'),
             ('approve', 'ClientY', NULL, NULL, 2201, 'an approval by the requester'),
             ('cancel', 'ClientX', NULL, NULL, 2201, 'a cancellation by the sponsor'),
             ('query', 'ClientZ', NULL, NULL, 2201, 'a query by a stranger'),
             ('query', 'ClientZ', NULL, 'open-Sesame', 1000, 'a query with authInfo'))
     AS cases (op, client, term, password, code, description);

SELECT is(statuses('host', 'ns1.a.example'), '{pendingTransfer}', 'its host is pending too');
SELECT answers(send(body), 2304, 'a pending transfer forbids ' || description)
FROM (VALUES (renew('a.example'), 'a renewal'), (domain_command('delete', 'a.example'), 'a delete'),
             (object_update('domain', 'a.example', chg => auth_info()), 'an update'),
             (object_command('delete', 'host', 'ns1.a.example'), 'deleting a host'))
     AS cases (body, description);

SELECT set_clock('2030-01-02');
SELECT is(pick_all(transfer('approve', 'domain', 'a.example', 'ClientX'), '//domain:trnData/*'),
          '{a.example, clientApproved, ClientY, 2030-01-01T00:00:00Z, ClientX, 2030-01-02T00:00:00Z,
            2033-01-01T00:00:00Z}', 'an approval adds the period that was asked for');
SELECT is(ARRAY[domain.registrar, host.registrar, contact.registrar], '{ClientY,ClientY,ClientX}',
          'and moves the domain and its host, but not its contact')
FROM epp.domain, epp.host, epp.contact;
SELECT is(graces('a.example'), '{transferPeriod}', 'and ends the add grace period');
SELECT answers(transfer('request', 'domain', 'a.example', 'ClientX'), 2202, 'and unsets authInfo');
SELECT is(drain('ClientX', '//domain:trStatus') || drain('ClientY', '//domain:trStatus'),
          '{pending,clientApproved}', 'each step is told to the other party');

-- Nobody answers

SELECT answers(transfer('request', 'contact', 'ana', 'ClientY'), 1001, 'a contact is requested');
SELECT is(advance('2030-01-06 23:59:59'), 0::bigint, 'and waits five days');
SELECT is(advance('2030-01-20'), 1::bigint, 'before it is approved');
SELECT is((registrar, transferred_at)::text, '(ClientY,"2030-01-07 00:00:00+00")',
          'as of the end of the wait') FROM epp.contact;
SELECT is(drain('ClientX', '//contact:trStatus') || drain('ClientY', '//contact:trStatus'),
          '{pending,serverApproved,serverApproved}', 'which both are told');

SELECT must(domain_create('b.example')), transfer('request', 'domain', 'b.example', 'ClientZ');
DELETE FROM epp.registrar WHERE id = 'ClientZ';
SELECT advance('2030-02-01');
SELECT is(drain('ClientX', '//domain:trStatus'), '{pending,serverCancelled}',
          'the request of a registrar that is gone is cancelled');

-- Limits

UPDATE epp.zone SET transfer_lock = '60 days';
SELECT answers(transfer('request', 'domain', 'b.example', 'ClientY'), 2106, 'a new name is locked');

SELECT advance('2031-03-03');
SELECT is(pick(transfer('request', 'domain', 'b.example', 'ClientY', '10y'), '//domain:exDate'),
          '2041-01-20T00:00:00Z', 'a request counts on taking the auto-renewal back');
SELECT advance('2031-03-09');
SELECT is(expiry('b.example'), '2041-03-08', 'and once that is too late, the term is capped');
SELECT must(domain_command('delete', 'b.example'), client => 'ClientY');
SELECT is(expiry('b.example'), '2032-01-20', 'a delete takes back only what was added');

SELECT finish();
