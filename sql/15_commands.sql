-- Running commands. Like every function that acts with the owner's rights, these fix their
-- search_path; and as they use subtransactions, they stay parallel unsafe.

CREATE FUNCTION epp.execute(client text, frame text, services text[] DEFAULT NULL)
RETURNS epp.frame AS 'MODULE_PATHNAME', 'epp_execute_text'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.execute(text, text, text[]) IS
    'Runs one EPP command for a registrar whom the caller has authenticated';

CREATE FUNCTION epp.execute(client text, frame bytea, services text[] DEFAULT NULL)
RETURNS epp.frame AS 'MODULE_PATHNAME', 'epp_execute_bytes'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.execute(text, bytea, text[]) IS
    'Runs one EPP command, given in any encoding, for a registrar whom the caller has authenticated';

CREATE FUNCTION epp.greeting() RETURNS epp.frame AS 'MODULE_PATHNAME', 'epp_greeting'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.greeting() IS 'The server''s greeting';

CREATE FUNCTION epp.run_due(max_items int DEFAULT 1000) RETURNS bigint
AS 'MODULE_PATHNAME', 'epp_run_due'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.run_due(int) IS 'Does what time has made due, oldest first, and counts it';

CREATE FUNCTION epp.response(code int, cltrid text DEFAULT NULL, res_data xml DEFAULT NULL,
                             extension xml DEFAULT NULL, reason text DEFAULT NULL)
RETURNS epp.frame AS 'MODULE_PATHNAME', 'epp_response' LANGUAGE c PARALLEL RESTRICTED;
COMMENT ON FUNCTION epp.response(int, text, xml, xml, text) IS
    'Builds a response with the standard message and a new svTRID';

CREATE FUNCTION epp.parse_command(frame epp.frame, OUT verb text, OUT op text, OUT object text,
                                  OUT ids text[], OUT extensions text[], OUT cltrid text)
AS 'MODULE_PATHNAME', 'epp_parse_command' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.parse_command(epp.frame) IS 'The parts of a command';

CREATE FUNCTION epp.parse_command(frame text, OUT verb text, OUT op text, OUT object text,
                                  OUT ids text[], OUT extensions text[], OUT cltrid text)
AS 'MODULE_PATHNAME', 'epp_parse_command' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.parse_command(text) IS
    'The parts of a command that may carry unknown extensions';

-- It has no foreign key: it outlives registrars, and records unknown ones.
CREATE TABLE epp.command_log (
    at timestamptz NOT NULL,
    registrar text,
    verb text NOT NULL,
    op text,
    object text,
    object_id text,
    code smallint NOT NULL,
    cltrid text,
    svtrid text NOT NULL
);
CREATE INDEX command_log_at ON epp.command_log (at);
COMMENT ON TABLE epp.command_log IS 'Each transform command, refused ones too';

CALL epp_internal.declare_dumped('epp.command_log');
CALL epp_internal.allow_calls('public', 'epp.response', 'epp.parse_command');
CALL epp_internal.allow_calls('gateway', 'epp.greeting');
CALL epp_internal.allow_calls('backend', 'epp.execute');
CALL epp_internal.allow_calls('operator', 'epp.run_due');
CALL epp_internal.allow('operator', 'SELECT', 'epp.command_log');
