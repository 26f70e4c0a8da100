\i test/helpers.sql
\i test/registry.sql
-- Deleting old rows of the command log and the poll queue.

SELECT set_clock('2030-01-01'::date + day), must(domain_create('day' || day || '.example')),
       epp.poll_enqueue('ClientX', 'Day ' || day), epp.poll_enqueue('ClientY', 'Day ' || day)
FROM generate_series(0, 4) day;

SELECT refuses(format('SELECT epp.%s(%s)', name, arguments), format('%s(%s)', name, arguments))
FROM unnest('{prune_command_log,prune_poll_messages}'::text[]) name,
     unnest(ARRAY['NULL', $$'90 days ago'$$, $$'1 day', -1$$, $$'1 day', NULL$$]) arguments;

SELECT is(epp.prune_command_log('1 day', 2), 2::bigint, 'a batch has at most max_rows');
SELECT is(min(object_id), 'day2.example', 'and takes the oldest') FROM epp.command_log;
SELECT is(epp.prune_command_log('1 day'), 1::bigint, 'the next takes the rest');
SELECT is(epp.prune_command_log('1 day'), 0::bigint, 'and the last finds none');
SELECT is(array_agg(object_id ORDER BY at), '{day3.example,day4.example}',
          'a row of just that age stays')
FROM epp.command_log;

SELECT is(epp.prune_poll_messages('1 day', 4), 4::bigint, 'messages go in batches too');
SELECT is(epp.prune_poll_messages('1 day'), 2::bigint, 'from every queue');
SELECT is(count(*), 2::bigint, 'each is left with one row to count it')
FROM epp_internal.poll_tally;
SELECT is(pick(send('<poll op="req"/>'), '//epp:msgQ/@count'), '2', 'which is right');
SELECT is(drain('ClientX'), '{Day 3,Day 4}', 'and the newer messages stay');

CREATE ROLE regress_epp_operator;
SELECT epp.grant_operator('regress_epp_operator'), set_clock('2030-02-01');
SET ROLE regress_epp_operator;
SELECT is(epp.prune_command_log('0') + epp.prune_poll_messages('0'), 4::bigint,
          'an operator can prune');
RESET ROLE;

SELECT finish();
