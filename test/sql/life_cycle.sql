\i test/helpers.sql
\i test/registry.sql
-- Renewal, expiry, deletion and restore (RFC 3915).

SELECT must(domain_create('a.example')), must(domain_create('brief.example'));
SELECT set_clock('2030-01-05 23:59:59');
SELECT answers(send(domain_command('delete', 'brief.example')), 1000, 'a delete in the add grace');
SELECT answers(info('domain', 'brief.example'), 2303, 'removes the name');
SELECT set_clock('2030-01-06');
SELECT is(graces('a.example'), '{}', 'a grace period does not include its end');

SELECT answers(send(replace(renew('a.example'), '2031-01-01', date)), code, 'curExpDate ' || date)
FROM (VALUES ('2031-01-02', 2306), ('2030-12-31Z', 2306), ('2030-12-31-05:00', 1000))
     AS cases (date, code);
SELECT answers(send(renew('a.example', '9y')), 2306, 'a renewal cannot pass the longest term');
SELECT is(expiry('a.example') || graces('a.example'), '{2032-01-01,renewPeriod}', 'a renewal');

SELECT must(object_update('domain', 'a.example', status('domain', 'clientUpdateProhibited')));
SELECT answers(send(domain_command('delete', 'a.example')), 1001, 'a later delete');
SELECT is(expiry('a.example') || graces('a.example'), '{2031-01-01,redemptionPeriod}',
          'takes the renewal back and begins redemption');
SELECT answers(restore('request'), 2304, 'an update lock holds up a restore');
SELECT must(object_update('domain', 'a.example',
                          rem => status('domain', 'clientUpdateProhibited')));
SELECT answers(restore('report'), 2304, 'a report needs a request');
SELECT is(pick(restore('request'), '//rgp:upData/rgp:rgpStatus/@s'), 'pendingRestore', 'a request');
SELECT answers(restore('request'), 2304, 'is made once');
SELECT set_clock('2030-01-13');
SELECT answers(restore('report'), 2304, 'and lapses by the clock');
SELECT is(advance('2030-01-13'), 1::bigint, 'which is due work');
SELECT answers(restore('request'), 1000, 'it can be made again');
SELECT answers(restore('report'), 1000, 'and completed');
SELECT is(statuses('domain', 'a.example'), '{inactive}', 'which ends the deletion');
SELECT alike(report, '%A slip%', 'and files the report') FROM epp.restore_report;
SELECT set_clock('2030-01-19');
SELECT answers(restore('report'), 1000, 'which can be corrected');
SELECT set_clock('2030-01-26');
SELECT answers(restore('report'), 2304, 'for as long as a request would wait');
SELECT is(count(*), 2::bigint, 'both versions are kept') FROM epp.restore_report;

-- Expiry

SELECT must(object_update('domain', 'a.example', status('domain', 'clientRenewProhibited')));
SELECT is(advance('2033-01-01'), 3::bigint, 'each expiry is a renewal, whatever the locks');
SELECT is(expiry('a.example') || graces('a.example'), '{2034-01-01,autoRenewPeriod}', 'of a year');

SELECT must(domain_command('delete', 'a.example'));
SELECT is(advance('2033-01-30'), 0::bigint, 'a deleted domain is not renewed');
SELECT answers(restore('request'), 1000, 'a request on the last day of redemption');
SELECT advance('2033-02-05');
SELECT is(graces('a.example'), '{pendingRestore}', 'outlasts it');
SELECT advance('2033-02-10');
SELECT is(graces('a.example'), '{pendingDelete}', 'and puts off the purge');
SELECT advance('2033-03-01');
SELECT is(pick_all(take_message(), '//domain:name | //epp:clTRID[../../domain:paDate]
                                    | //domain:paDate'),
          '{a.example,ABC-12345,2033-02-11T00:00:00Z}', 'which is told as the end of the delete');

SELECT set_clock('2036-02-29');
SELECT must(domain_create('leap.example', '4y'));
SELECT advance('2040-03-01');
SELECT must(domain_command('delete', 'leap.example'));
SELECT is(expiry('leap.example'), '2040-02-29', 'taking a year back keeps a leap day');
SELECT restore('request', 'leap.example'), restore('report', 'leap.example');
SELECT is(advance('2040-03-01'), 1::bigint, 'an expired domain renews once it is restored');

SET session_replication_role = replica;
UPDATE epp.domain SET expires_at = '2045-01-01';
SELECT advance('2042-01-01');
SELECT is(expiry('leap.example'), '2045-01-01', 'a change without triggers renews nothing early');

SELECT finish();
