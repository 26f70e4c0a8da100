\i test/helpers.sql
\i test/registry.sql
\i test/fees.sql
-- Payments, the ledger, statements and the warning of a low balance.

SELECT is(epp.balance('ClientX'), 0.00, 'an account begins at 0');
SELECT is(epp.deposit('ClientX', 100, 'Wire', 'w-1'), 100.00, 'a deposit returns the balance');
SELECT is(epp.deposit('ClientX', 100, 'Wire', 'w-1'), 100.00, 'a repeated reference does nothing');
SELECT is(epp.deposit('ClientY', 5, reference => 'w-1'), 5.00, 'but is each registrar''s own');
SELECT refuses(format('SELECT epp.%s', call), fault)
FROM (VALUES ($$deposit('ClientX', -1)$$, 'a negative deposit'),
             ($$deposit('ClientX', 0.001)$$, 'a part of a cent'),
             ($$deposit('ClientX', NULL)$$, 'no amount'),
             ($$deposit('ClientX', 1, reference => '')$$, 'an empty reference'),
             ($$deposit('Nobody', 1)$$, 'an unknown registrar'),
             ($$adjust('ClientX', 'NaN')$$, 'NaN'),
             ($$adjust('ClientX', '-Infinity')$$, 'infinity'),
             ($$adjust('ClientX', 1e100000)$$, 'a vast amount')) AS bad (call, fault);

SELECT refuses(statement, statement)
FROM unnest(ARRAY['UPDATE epp.ledger SET amount = 0', 'DELETE FROM epp.ledger',
                  'TRUNCATE epp.ledger', $$UPDATE epp.registrar SET currency = 'EUR'$$,
                  'DELETE FROM epp.registrar']) statement;
SET session_replication_role = replica;
SELECT refuses('DELETE FROM epp.ledger', 'the ledger is append-only in replica mode too');
RESET session_replication_role;

-- Statements

SET timezone = 'Pacific/Auckland';
SELECT set_clock('2030-01-31 23:59:59Z');
SELECT must(domain_create('a.example'));
SELECT set_clock('2030-02-01Z');
SELECT must(domain_command('delete', 'a.example'));
SELECT epp.adjust('ClientX', -1.5, 'Bank charge') AS unused \gset
SELECT set_clock('2030-03-01Z');
SELECT must(domain_create('b.example'));

SELECT results_eq(
    $$SELECT kind, amount, balance FROM epp.statement('ClientX', '2030-02-01', '2030-02-28')$$,
    $$VALUES ('opening', NULL, 90.00), ('refund', 10.00, 100.00), ('adjustment', -1.50, 98.50),
             ('closing', NULL, 98.50)$$, 'a statement covers whole days in UTC');
SELECT results_eq(
    $$SELECT kind, balance FROM epp.statement('ClientY', '2031-01-01', '2031-01-31')$$,
    $$VALUES ('opening', 5.00), ('closing', 5.00)$$, 'a month without postings');
SELECT refuses($$SELECT epp.statement('ClientX', '2030-02-01', '2030-01-01')$$, 'days in reverse');
SELECT refuses($$SELECT epp.statement('Nobody', '2030-01-01', '2030-01-01')$$, 'or no registrar');

-- A low balance

UPDATE epp.registrar SET low_balance = 78.50 WHERE id = 'ClientX';
SELECT must(domain_create('c.example'));
SELECT is(drain('ClientX'), '{}', 'a balance at the threshold is not below it');
SELECT must(domain_create(name || '.example')) FROM unnest('{d,e}'::text[]) name;
SELECT is(drain('ClientX'), '{"Low balance: 68.50 USD is below the threshold of 78.50 USD."}',
          'falling through it queues one message');
SELECT epp.deposit('ClientX', 25) AS unused \gset
SELECT must(domain_create('f.example'));
SELECT is(cardinality(drain('ClientX')), 1, 'and the next fall another');

SELECT finish();
