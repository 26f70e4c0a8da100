-- In the past, so that no other scene's names fall due; and undone, as the ledger is dated then.
BEGIN;
SET LOCAL timezone = 'UTC';

SELECT demo.scene('A name''s life', $$
    With the clock fixed, ClientX registers lapsed.example on 1 January 2020 and forgets it. A year
    later epp.run_due() renews it, and charges for that. ClientX deletes the name within the grace
    period, and gets the renewal back.
$$);
SET LOCAL epp_ext.now = '2020-01-01Z';
SELECT test.must(test.domain_create('lapsed.example')) \g /dev/null
SET LOCAL epp_ext.now = '2021-01-10Z';
SELECT epp.run_due() \g /dev/null
SELECT demo.exchange('ClientX', 1001, test.domain_command('delete', 'lapsed.example'));

SELECT demo.scene('Redemption and purge', $$
    For 30 days the name could be restored. Nobody asks, so five days later epp.run_due() purges it,
    and tells ClientX that its delete is complete.
$$);
SELECT demo.exchange('ClientX', 1000, test.domain_command('info', 'lapsed.example'));
SET LOCAL epp_ext.now = '2021-03-01Z';
SELECT epp.run_due() \g /dev/null
SELECT demo.exchange('ClientX', 1301, '<poll op="req"/>');

\echo Each ledger row is dated when its event fell due:
\echo
\pset format aligned
\pset tuples_only off
SELECT at::date, command, amount FROM epp.ledger WHERE name = 'lapsed.example' ORDER BY id;

ROLLBACK;
