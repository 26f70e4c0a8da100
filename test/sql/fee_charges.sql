\i test/helpers.sql
\i test/registry.sql
\i test/fees.sql
-- When money moves (RFC 8748, section 5.2; RFC 3915).

-- Offers and credit

INSERT INTO epp.premium_name VALUES ('gold.example', 'gold');
INSERT INTO epp.price (zone, command, class, amount) VALUES ('example', 'create', 'gold', 500);

SELECT answers(send(domain_create('gold.example', term), extension), expected, description)
FROM (VALUES ('1y', NULL, 2003, 'a premium name needs an offer'),
             ('1y', offer('499.999'), 2004, 'of at least its price'),
             ('1y', '<fee:create><fee:fee>500</fee:fee><fee:credit>-1</fee:credit></fee:create>',
              2004, 'once its credits are counted'),
             ('1y', '<fee:create><fee:currency>EUR</fee:currency><fee:fee>999</fee:fee>'
                    '</fee:create>', 2004, 'in the account''s currency'),
             ('1y', offer('NaN'), 2001, 'NaN is no offer'),
             ('3y', offer('1500'), 2104, 'the credit limit refuses'))
     AS refusal (term, extension, expected, description);
-- Which of the two codes depends on how many digits this version of libxml2 takes.
SELECT ok(code(send(domain_create('gold.example'), offer(repeat('9', 1000000)))) IN (2001, 2004),
          'a million digits are no offer');
SELECT is_empty('SELECT name FROM epp.ledger UNION ALL SELECT name FROM epp.domain',
                'a refused command moves no money and makes no name');

SELECT is(pick_all(send(domain_create('gold.example', '2y'), offer('9999')), '//fee:creData/*'),
          '{USD,1000.00,-1000.00,1000.00}', 'a higher offer pays the price, up to the very limit');
SELECT is(amounts(send(domain_command('delete', 'gold.example'))), '{-1000.00}',
          'a delete in the add grace period gives it back');
SELECT is(pick(send(domain_create('quiet.example'), services => uris('domain')), '//fee:*'), NULL,
          'a client without the extension is told no fee');
SELECT is(epp.balance('ClientX'), -10.00, 'but pays it');
SELECT must(domain_command('delete', 'quiet.example'));

-- Refunds

INSERT INTO epp.price (zone, command, item, amount, flat, refundable)
VALUES ('example', 'create', 'levy', 0.25, true, false),
       ('example', 'transfer', 'levy', 0.25, true, false);

SELECT must(domain_create('a.example'));
SELECT is(amounts(must(renew('a.example', '2y'))), '{24.00}', 'a renewal is charged');
UPDATE epp.price SET amount = 99 WHERE command = 'create' AND class = 'standard' AND item = 'base';
SELECT must(domain_command('delete', 'a.example')) AS deleted \gset
SELECT is(amounts(:'deleted'), '{-10.00,-24.00}',
          'each refundable charge in grace comes back as it was paid, whatever today''s price');
SELECT is((SELECT count(*) FROM epp.ledger WHERE svtrid = pick(:'deleted', '//epp:svTRID')),
          2::bigint, 'under the delete''s svTRID');
UPDATE epp.price SET amount = 10 WHERE amount = 99;

SELECT must(domain_create('seized.example', '5y')), must(renew('seized.example'));
UPDATE epp.domain SET statuses = '{pendingDelete}' WHERE name = 'seized.example';
SELECT is(expiry('seized.example'), '2035-01-01',
          'an operator''s pendingDelete leaves the years of the create, for a restore');
SELECT results_eq($$SELECT command, amount FROM epp.ledger
                    WHERE name = 'seized.example' AND kind = 'refund'$$,
                  $$VALUES ('renew', 12.00)$$, 'and refunds only the year that it takes back');
DELETE FROM epp.domain WHERE name = 'seized.example';

SELECT must(domain_create(name || '.example')) FROM unnest('{late,kept,moved}'::text[]) name;
SELECT set_clock('2030-01-06');
SELECT is(amounts(must(domain_command('delete', 'late.example'))), '{}',
          'a grace period does not include its end');
SELECT is(amounts(restore('request', 'late.example')), '{40.00}', 'a restore is charged');
SELECT is(amounts(restore('report', 'late.example')), '{}', 'and its report is free');

-- Transfers

SELECT is(amounts(transfer('request', 'domain', 'moved.example', 'ClientY', '2y')), '{14.00,0.25}',
          'a transfer is charged at the request');
SELECT is(pick_all(transfer('query', 'domain', 'moved.example', 'ClientY'), '//fee:trnData/*'),
          '{USD,2,14.00,0.25}', 'its query shows the gaining registrar what it paid');
SELECT is(pick_all(transfer('query', 'domain', 'moved.example', 'ClientX'), '//fee:trnData/*'),
          '{USD,2}', 'and the losing one none of that');
SELECT is(amounts(transfer('reject', 'domain', 'moved.example', 'ClientX')), '{}',
          'a rejection tells the sponsor nothing of the refund');
SELECT is(epp.balance('ClientY'), 0.00, 'which covers every item');
SELECT transfer('request', 'domain', 'moved.example', 'ClientY') IS NULL AS unused \gset
SELECT is(amounts(transfer('cancel', 'domain', 'moved.example', 'ClientY')), '{-7.00,-0.25}',
          'as does that of a cancellation');

-- Auto-renewals

UPDATE epp.registrar SET credit_limit = 0 WHERE id = 'ClientX';
UPDATE epp.price SET during = '(,2031-01-02)' WHERE command = 'renew';
SELECT is(advance('2031-01-10'), 3::bigint, 'three names renew');
SELECT results_eq($$SELECT DISTINCT amount, at::date, posted_at::date FROM epp.ledger
                    WHERE at > '2030-12-01'$$,
                  $$VALUES (-12.00, date '2031-01-01', date '2031-01-10')$$,
                  'past the credit limit, at the price of their expiry');
SELECT answers(send(domain_command('delete', 'kept.example')), 1001, 'a debtor may still delete');
SELECT is((SELECT amount FROM epp.ledger ORDER BY id DESC LIMIT 1), 12.00,
          'and gets the year back');

SELECT epp.balance('ClientX') AS before \gset
SELECT transfer('request', 'domain', 'moved.example', 'ClientY') IS NULL AS unused \gset
SELECT is(amounts(transfer('query', 'domain', 'moved.example', 'ClientX')), '{-12.00}',
          'the losing registrar sees the credit that is due');
SELECT advance('2031-01-15') AS unused \gset
SELECT is(epp.balance('ClientX') - :before, 12.00, 'and gets it when the transfer completes');
SELECT set_clock('2031-01-19');
SELECT is(amounts(must(domain_command('delete', 'moved.example'), client => 'ClientY')), '{-7.00}',
          'the transfer''s grace runs from its completion');

SELECT advance('2032-01-01') AS unused \gset
SELECT results_eq('SELECT name::text, reason FROM epp.unpriced_renewal',
                  $$VALUES ('late.example', 'renew has no price in USD')$$,
                  'an auto-renewal without a price is free, and is listed');

SELECT results_eq('SELECT epp.balance(id) FROM epp.registrar ORDER BY id',
                  'SELECT sum(amount) FROM epp.ledger GROUP BY registrar ORDER BY registrar',
                  'every balance is the sum of its ledger');

SELECT finish();
