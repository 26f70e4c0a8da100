-- Views for monitoring. They write nothing, so they work on a standby. Spans are given in hours,
-- since the length of a day depends on the caller's time zone.

CREATE VIEW epp.registrar_activity AS
SELECT registrar,
       count(*) AS commands,
       count(*) FILTER (WHERE code >= 2000) AS refused,
       count(*) FILTER (WHERE code = 2400) AS failed,
       mode() WITHIN GROUP (ORDER BY code) FILTER (WHERE code >= 2000) AS commonest_refusal,
       max(at) AS latest_at
FROM epp.command_log
WHERE at > epp.now() - interval '24 hours'
GROUP BY registrar;
COMMENT ON VIEW epp.registrar_activity IS
    'Each registrar''s transform commands of the last 24 hours';
COMMENT ON COLUMN epp.registrar_activity.failed IS 'The refusals that were the server''s fault';

CREATE VIEW epp.poll_backlog AS
SELECT registrar, count(*) AS messages, min(queued_at) AS oldest_at,
       epp.now() - min(queued_at) AS age
FROM epp_internal.poll_queue
GROUP BY registrar;
COMMENT ON VIEW epp.poll_backlog IS 'The depth and age of each poll queue that is not empty';

-- One branch for each DueWork of the services.
CREATE VIEW epp.overdue_work AS
SELECT object, count(*) AS items, min(due_at) AS oldest_at, epp.now() - min(due_at) AS age
FROM (SELECT 'domain', due_at FROM epp.domain
      UNION ALL
      SELECT 'contact', transfer_action_at FROM epp.contact WHERE transfer_status = 'pending'
      UNION ALL
      SELECT 'maintenance',
             epp_internal.next_notice(stage, starts_at, ends_at, remind_before, created_at)
      FROM epp_internal.maintenance) work (object, due_at)
WHERE due_at <= epp.now()
GROUP BY object;
COMMENT ON VIEW epp.overdue_work IS 'The objects that wait for epp.run_due(), by kind';

-- A registrar without an account has never paid or been charged, as in a registry without prices.
CREATE VIEW epp.low_funds AS
SELECT registrar.id AS registrar, registrar.currency, funds.balance, low_balance, credit_limit,
       funds.balance + credit_limit AS available, week.spent AS spent_last_week
FROM epp.registrar
LEFT JOIN epp_internal.account ON account.registrar = registrar.id,
LATERAL (SELECT coalesce(account.balance, 0) AS balance) funds,
LATERAL (SELECT coalesce(-sum(amount), 0) AS spent
         FROM epp.ledger
         WHERE ledger.registrar = registrar.id AND kind IN ('charge', 'refund')
           AND posted_at > epp.now() - interval '168 hours') week
WHERE funds.balance < low_balance OR account.balance + credit_limit <= greatest(week.spent, 0);
COMMENT ON VIEW epp.low_funds IS
    'Registrars that are below their low_balance, or whose funds would not outlast another week';

-- RFC 9361 has a registry fetch each file daily, and a list is up to 12 hours old when fetched.
CREATE VIEW epp.tmch_problem AS
WITH needed AS (
    SELECT bool_or(coalesce('signed' = ANY (mark_models), phase = 'sunrise')) AS marks,
           bool_or(coalesce(claims, phase = 'claims')) AS claims
    FROM epp.phase
    WHERE during && tstzrange(epp.now(), epp.now() + interval '168 hours')
), problem (file, source, problem, since) AS (
    SELECT 'ca', NULL, 'missing', NULL::timestamptz FROM needed
    WHERE marks AND NOT EXISTS (SELECT FROM epp.tmch_ca)
    UNION ALL
    SELECT 'smdrl', NULL, 'missing', NULL FROM needed
    WHERE marks AND NOT EXISTS (SELECT FROM epp.tmch_list WHERE kind = 'smdrl')
    UNION ALL
    SELECT 'dnl', NULL, 'missing', NULL FROM needed
    WHERE claims AND NOT EXISTS (SELECT FROM epp.tmch_list WHERE kind = 'dnl')
    UNION ALL
    SELECT 'crl', subject, 'missing', NULL FROM epp.tmch_ca WHERE crl IS NULL
    UNION ALL
    SELECT 'ca', subject, 'expired', not_after FROM epp.tmch_ca WHERE not_after < epp.now()
    UNION ALL
    SELECT 'crl', subject, 'expired', crl_next_update FROM epp.tmch_ca
    WHERE crl_next_update < epp.now()
    UNION ALL
    SELECT 'crl', subject, 'stale',
           least(crl_loaded_at + interval '24 hours', crl_next_update - interval '24 hours')
    FROM epp.tmch_ca WHERE crl_next_update >= epp.now()
    UNION ALL
    SELECT kind, validator, 'stale', created_at + interval '36 hours' FROM epp.tmch_list
)
SELECT * FROM problem WHERE since IS NULL OR since < epp.now();
COMMENT ON VIEW epp.tmch_problem IS 'Clearinghouse files that are missing, stale or expired';
COMMENT ON COLUMN epp.tmch_problem.source IS 'A CA''s subject, or a list''s validator';

CALL epp_internal.allow('operator', 'SELECT', 'epp.registrar_activity', 'epp.poll_backlog',
    'epp.overdue_work', 'epp.low_funds', 'epp.tmch_problem');
