-- Sessions and passwords.

CREATE TABLE epp_internal.password (
    registrar text COLLATE "C" PRIMARY KEY
        REFERENCES epp.registrar ON UPDATE CASCADE ON DELETE CASCADE,
    rounds int NOT NULL,
    salt bytea NOT NULL,
    hash bytea NOT NULL
);

-- It is not dumped: no client's connection outlives a restore.
CREATE TABLE epp_internal.session (
    id uuid PRIMARY KEY,
    cert_sha256 bytea,
    address inet,
    opened_at timestamptz NOT NULL,
    used_at timestamptz NOT NULL,
    failures int NOT NULL DEFAULT 0,
    registrar text COLLATE "C" REFERENCES epp.registrar ON UPDATE CASCADE ON DELETE CASCADE,
    services text[]
);
CREATE INDEX session_registrar ON epp_internal.session (registrar);
CREATE INDEX session_used_at ON epp_internal.session (used_at);

CREATE FUNCTION epp.set_password(registrar text, password text) RETURNS void
AS 'MODULE_PATHNAME', 'epp_set_password'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.set_password(text, text) IS 'Sets the password of a registrar''s logins';

CREATE FUNCTION epp.session_open(cert_sha256 bytea DEFAULT NULL, address inet DEFAULT NULL)
RETURNS uuid AS 'MODULE_PATHNAME', 'epp_session_open'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.session_open(bytea, inet) IS 'Opens a session for a client''s connection';

CREATE FUNCTION epp.session_execute(session uuid, frame text) RETURNS epp.frame
AS 'MODULE_PATHNAME', 'epp_session_execute_text'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.session_execute(uuid, text) IS 'Answers a frame within a session';

CREATE FUNCTION epp.session_execute(session uuid, frame bytea) RETURNS epp.frame
AS 'MODULE_PATHNAME', 'epp_session_execute_bytes'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.session_execute(uuid, bytea) IS
    'Answers a frame, given in any encoding, within a session';

CREATE FUNCTION epp.session_registrar(session uuid) RETURNS text
AS 'MODULE_PATHNAME', 'epp_session_registrar'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.session_registrar(uuid) IS 'Who is logged in to a session, or NULL';

CREATE FUNCTION epp.session_close(session uuid) RETURNS void
AS 'MODULE_PATHNAME', 'epp_session_close'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.session_close(uuid) IS 'Ends the session of a dropped connection';

CALL epp_internal.declare_dumped('epp_internal.password');
CALL epp_internal.allow_calls('gateway',
    'epp.session_open', 'epp.session_execute', 'epp.session_registrar', 'epp.session_close');
CALL epp_internal.allow_calls('operator', 'epp.set_password');
