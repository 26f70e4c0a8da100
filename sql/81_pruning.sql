-- Pruning. Like epp.run_due(), each function does one batch, and is called until it returns 0.

CREATE FUNCTION epp.prune_command_log(older_than interval, max_rows int DEFAULT 10000)
RETURNS bigint AS 'MODULE_PATHNAME', 'epp_prune_command_log'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.prune_command_log(interval, int) IS
    'Deletes a batch of old rows from the command log, oldest first, and counts them';

CREATE FUNCTION epp.prune_poll_messages(older_than interval, max_rows int DEFAULT 10000)
RETURNS bigint AS 'MODULE_PATHNAME', 'epp_prune_poll_messages'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.prune_poll_messages(interval, int) IS
    'Deletes a batch of old messages that were never acknowledged, and counts them';

CALL epp_internal.allow_calls('operator', 'epp.prune_command_log', 'epp.prune_poll_messages');
