-- Offline review of commands on organizations (RFC 8543, section 4.3).

CREATE TABLE epp.pending_action (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    object_id text COLLATE "C" NOT NULL
        CONSTRAINT pending_action_is_the_only_one UNIQUE
        CONSTRAINT pending_action_is_on_an_org REFERENCES epp_internal.org,
    action text NOT NULL,
    registrar text COLLATE "C" NOT NULL
        CONSTRAINT pending_action_is_of_a_registrar REFERENCES epp.registrar,
    requested_at timestamptz NOT NULL,
    cltrid text,
    svtrid text NOT NULL,
    frame text NOT NULL,
    external boolean NOT NULL,

    CONSTRAINT pending_action_is_a_transform CHECK (action IN ('create', 'update', 'delete'))
);
COMMENT ON TABLE epp.pending_action IS 'Commands that wait for epp.approve() or epp.deny()';
COMMENT ON COLUMN epp.pending_action.frame IS 'The command, which epp.parse_org() reads';
COMMENT ON COLUMN epp.pending_action.external IS 'Whether it came through epp.before_command()';

CREATE TRIGGER settled_by_functions BEFORE UPDATE ON epp.pending_action
FOR EACH ROW EXECUTE FUNCTION epp_internal.forbid('Call epp.approve() or epp.deny().');

CREATE FUNCTION epp.approve(id bigint) RETURNS void AS 'MODULE_PATHNAME', 'epp_approve'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.approve(bigint) IS
    'Checks a pending action again, carries it out and tells its registrar';

CREATE FUNCTION epp.deny(id bigint, reason text DEFAULT NULL) RETURNS void
AS 'MODULE_PATHNAME', 'epp_deny'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.deny(bigint, text) IS 'Drops a pending action and tells its registrar';

CALL epp_internal.declare_dumped('epp.pending_action');
CALL epp_internal.allow('operator', 'SELECT', 'epp.pending_action');
CALL epp_internal.allow_calls('operator', 'epp.approve', 'epp.deny');
