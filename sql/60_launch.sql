-- Launch phases (RFC 8334): mark codes, applications and launch registrations.

CREATE TABLE epp.mark_code (
    code text COLLATE "C" NOT NULL,
    label epp.domain_name NOT NULL,
    validator text COLLATE "C" NOT NULL DEFAULT 'tmch',

    PRIMARY KEY (label, code, validator),
    CONSTRAINT mark_code_code_is_a_token CHECK (epp_internal.is_token(code, 1, 255)),
    CONSTRAINT mark_code_label_is_one_label CHECK (strpos(label::text, '.') = 0),
    CONSTRAINT mark_code_validator_is_a_token CHECK (epp_internal.is_token(validator, 1, 255))
);
COMMENT ON TABLE epp.mark_code IS 'The codes that entitle their holders to a label';

-- Only commands insert, so there is no insert trigger, and a restore has no effects.
CREATE TABLE epp.application (
    id text COLLATE "C" PRIMARY KEY,
    type text NOT NULL,
    name epp.domain_name NOT NULL,
    zone epp.domain_name NOT NULL CONSTRAINT application_is_in_a_zone REFERENCES epp.zone,
    registrar text COLLATE "C" NOT NULL
        CONSTRAINT application_has_a_sponsor REFERENCES epp.registrar,
    phase text NOT NULL,
    subphase text,
    status text NOT NULL,
    status_name text,
    status_reason text,
    created_at timestamptz NOT NULL,
    updated_at timestamptz,
    settled_at timestamptz,
    roid text,
    application_roid text,
    cltrid text,
    svtrid text NOT NULL,
    LIKE epp_internal.domain_spec,
    marks text[] NOT NULL,
    notices text[] NOT NULL,
    smd_id text,
    notice_id text,
    notice_accepted_at timestamptz,

    CONSTRAINT application_type_is_known CHECK (type IN ('application', 'registration')),
    CONSTRAINT application_status_is_known
        CHECK (status IN ('pendingValidation', 'validated', 'invalid', 'pendingAllocation',
                          'custom', 'allocated', 'rejected')),
    CONSTRAINT application_is_settled_by_a_final_status
        CHECK ((settled_at IS NOT NULL) = (status IN ('allocated', 'rejected'))),
    CONSTRAINT application_custom_status_has_a_name
        CHECK (status <> 'custom' OR status_name IS NOT NULL),
    CONSTRAINT application_status_name_is_a_token
        CHECK (epp_internal.is_token(status_name, 1, 255)),
    CONSTRAINT application_status_reason_is_text CHECK (epp_internal.is_xml_text(status_reason)),
    CONSTRAINT application_has_a_roid_once_allocated CHECK (roid IS NULL OR status = 'allocated')
);
CREATE INDEX application_name ON epp.application (name);
-- Every create and check probes this one, which is empty once a launch is over.
CREATE INDEX application_open ON epp.application (name) WHERE settled_at IS NULL;

COMMENT ON TABLE epp.application IS 'Applications and launch registrations (RFC 8334)';
COMMENT ON COLUMN epp.application.id IS 'The applicationID; a registration''s is never sent';
COMMENT ON COLUMN epp.application.type IS '"application" or "registration"';
COMMENT ON COLUMN epp.application.updated_at IS 'When its sponsor last updated it';
COMMENT ON COLUMN epp.application.settled_at IS 'When it was allocated or rejected; NULL if open';
COMMENT ON COLUMN epp.application.roid IS 'The ROID of the domain that it became';
COMMENT ON COLUMN epp.application.application_roid IS
    'The ROID that it shows until then; NULL if it was allocated at once';
COMMENT ON COLUMN epp.application.marks IS 'Each <mark:mark> that came with it';
COMMENT ON COLUMN epp.application.notices IS 'Each <launch:notice> that came with it';
COMMENT ON COLUMN epp.application.smd_id IS 'The id of its first signed mark';
COMMENT ON COLUMN epp.application.notice_id IS 'The id of its notice from the Clearinghouse';

ALTER TABLE epp_internal.link
    ADD CONSTRAINT link_is_of_an_application
    FOREIGN KEY (application) REFERENCES epp.application ON DELETE CASCADE;

-- A row is the lock on its name. Once the name is allocated, it tells by which application, and
-- follows the domain's transfers, until the domain is purged.
CREATE TABLE epp_internal.launch_name (
    name epp.domain_name PRIMARY KEY,
    application text COLLATE "C" REFERENCES epp.application ON DELETE CASCADE,
    sponsor text COLLATE "C",
    gaining text COLLATE "C"
);
CREATE INDEX launch_name_application ON epp_internal.launch_name (application)
    WHERE application IS NOT NULL;

CREATE FUNCTION epp_internal.application_take_turn() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_application_take_turn' LANGUAGE c;

CREATE FUNCTION epp_internal.application_before_update() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_application_before_update'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE FUNCTION epp_internal.application_after_update() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_application_after_update'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE FUNCTION epp_internal.application_before_delete() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_application_before_delete' LANGUAGE c;

CREATE TRIGGER take_turn BEFORE UPDATE OF status ON epp.application
FOR EACH STATEMENT EXECUTE FUNCTION epp_internal.application_take_turn();

CREATE TRIGGER check_move BEFORE UPDATE ON epp.application
FOR EACH ROW EXECUTE FUNCTION epp_internal.application_before_update();

CREATE TRIGGER carry_out_moves AFTER UPDATE ON epp.application
REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows
FOR EACH STATEMENT EXECUTE FUNCTION epp_internal.application_after_update();

CREATE TRIGGER keep_while_open BEFORE DELETE ON epp.application
FOR EACH ROW EXECUTE FUNCTION epp_internal.application_before_delete();

CREATE TRIGGER forbid_truncate BEFORE TRUNCATE ON epp.application
FOR EACH STATEMENT EXECUTE FUNCTION epp_internal.forbid('Reject applications, then delete them.');

CREATE FUNCTION epp.lordn(zone text, kind text, since timestamptz DEFAULT '-infinity')
RETURNS text AS 'MODULE_PATHNAME', 'epp_lordn'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.lordn(text, text, timestamptz) IS
    'A zone''s "sunrise" or "claims" report for the Trademark Clearinghouse (RFC 9361)';

CREATE TYPE epp.parsed_launch AS (
    name text,
    element text,
    type text,
    phase text,
    subphase text,
    application_id text,
    status text,
    status_name text,
    status_reason text,
    status_lang text,
    include_mark boolean,
    claim_exists boolean,
    validator text,
    claim_key text,
    code text,
    notice_id text,
    not_after timestamptz,
    accepted_at timestamptz
);
COMMENT ON TYPE epp.parsed_launch IS 'A row of epp.parse_launch()';

CREATE FUNCTION epp.parse_launch(frame epp.frame) RETURNS SETOF epp.parsed_launch
AS 'MODULE_PATHNAME', 'epp_parse_launch' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE ROWS 1;
COMMENT ON FUNCTION epp.parse_launch(epp.frame) IS
    'A frame''s launch element: a row for each name, claim key, code or notice';

CREATE FUNCTION epp.parse_launch(frame text) RETURNS SETOF epp.parsed_launch
AS 'MODULE_PATHNAME', 'epp_parse_launch' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE ROWS 1;
COMMENT ON FUNCTION epp.parse_launch(text) IS
    'The launch element of a frame that may carry unknown extensions';

CALL epp_internal.declare_dumped('epp.mark_code', 'epp.application', 'epp_internal.launch_name');
CALL epp_internal.allow_calls('public', 'epp.parse_launch');
CALL epp_internal.allow_calls('operator', 'epp.lordn');
CALL epp_internal.allow('operator', 'SELECT, INSERT, UPDATE, DELETE', 'epp.mark_code');
CALL epp_internal.allow('operator', 'SELECT, UPDATE, DELETE', 'epp.application');
