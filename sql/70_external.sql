-- A registry that keeps its own domain tables.

CREATE FUNCTION epp.before_command(client text, frame text, services text[] DEFAULT NULL)
RETURNS text AS 'MODULE_PATHNAME', 'epp_before_command'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.before_command(text, text, text[]) IS
    'The final response to a command, or NULL if the registry''s own logic is to run it';

CREATE FUNCTION epp.after_command(client text, frame text, response text,
                                  services text[] DEFAULT NULL)
RETURNS text AS 'MODULE_PATHNAME', 'epp_after_command'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.after_command(text, text, text, text[]) IS
    'Charges, records and logs what the registry''s own logic did, and completes its response';

CREATE FUNCTION epp.record_event(name text, event text, object text DEFAULT 'domain')
RETURNS void AS 'MODULE_PATHNAME', 'epp_record_event'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.record_event(text, text, text) IS
    'Tells of the end of a transfer, or of a purge, that the registry made without a command';

CALL epp_internal.allow_calls('backend', 'epp.before_command', 'epp.after_command');
CALL epp_internal.allow_calls('operator', 'epp.record_event');
