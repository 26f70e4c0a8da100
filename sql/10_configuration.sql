-- The server, its registrars, and its zones with their lists and phases.

CREATE FUNCTION epp_internal.are_tokens(list text[], min_length int, max_length int)
RETURNS boolean LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN epp_internal.is_list(list) AND NOT EXISTS (
    SELECT FROM unnest(list) item WHERE NOT epp_internal.is_token(item, min_length, max_length));

CREATE FUNCTION epp_internal.are_sha256(list bytea[])
RETURNS boolean LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN epp_internal.is_list(list) AND NOT EXISTS (
    SELECT FROM unnest(list) item WHERE length(item) <> 32);

CALL epp_internal.allow_calls('public', 'epp_internal.are_tokens', 'epp_internal.are_sha256');

-- Nothing is seeded, since a seeded row would collide with the dumped one on restore.
-- src/policy/server.c repeats these defaults for when there is no row.
CREATE TABLE epp.server (
    id text PRIMARY KEY DEFAULT 'epp_ext',
    roid_suffix text NOT NULL DEFAULT 'EPP',
    advertise_drafts boolean NOT NULL DEFAULT true,
    strong_authinfo boolean NOT NULL DEFAULT false,
    max_sessions int NOT NULL DEFAULT 50,
    session_timeout interval NOT NULL DEFAULT '1 hour',
    org_review text[] NOT NULL DEFAULT '{}',
    org_roles text[] NOT NULL DEFAULT '{registrar,reseller,privacyproxy,dns-operator}',

    CONSTRAINT server_id_is_3_to_64_characters CHECK (epp_internal.is_token(id, 3, 64)),
    CONSTRAINT server_roid_suffix_is_1_to_8_letters_or_digits
        CHECK (roid_suffix COLLATE "C" ~ '^[A-Za-z0-9]{1,8}$'),
    CONSTRAINT server_max_sessions_is_positive CHECK (max_sessions > 0),
    CONSTRAINT server_session_timeout_is_positive
        CHECK (epp_internal.is_wait(session_timeout) AND session_timeout > '0'),
    CONSTRAINT server_org_review_names_transforms
        CHECK (epp_internal.is_list(org_review) AND org_review <@ '{create,update,delete}'),
    CONSTRAINT server_org_roles_are_tokens CHECK (epp_internal.are_tokens(org_roles, 1, 255))
);
CREATE UNIQUE INDEX server_has_one_row ON epp.server ((true));
COMMENT ON TABLE epp.server IS 'The server''s settings: one row, or none for the defaults';

CREATE TABLE epp.registrar (
    id text COLLATE "C" PRIMARY KEY,
    name text,
    iana_id int,
    currency text NOT NULL DEFAULT 'USD',
    credit_limit numeric NOT NULL DEFAULT 0,
    zones epp.domain_name[],
    cert_sha256 bytea[],
    suspended boolean NOT NULL DEFAULT false,
    low_balance numeric, -- a poll message tells when the balance falls below it

    CONSTRAINT registrar_id_is_3_to_16_characters CHECK (epp_internal.is_token(id, 3, 16)),
    CONSTRAINT registrar_name_is_text CHECK (epp_internal.is_xml_text(name)),
    CONSTRAINT registrar_iana_id_is_positive CHECK (iana_id > 0),
    CONSTRAINT registrar_currency_is_three_capitals CHECK (currency COLLATE "C" ~ '^[A-Z]{3}$'),
    CONSTRAINT registrar_credit_limit_is_an_amount
        CHECK (credit_limit >= 0 AND credit_limit < 1e18 AND min_scale(credit_limit) <= 4),
    CONSTRAINT registrar_low_balance_is_an_amount
        CHECK (abs(low_balance) < 1e18 AND min_scale(low_balance) <= 4),
    CONSTRAINT registrar_zones_is_a_list CHECK (epp_internal.is_list(zones)),
    CONSTRAINT registrar_cert_sha256_holds_32_byte_digests
        CHECK (epp_internal.are_sha256(cert_sha256))
);
COMMENT ON TABLE epp.registrar IS 'The clients of the registry';

CREATE TABLE epp.zone (
    name epp.domain_name PRIMARY KEY,
    external boolean NOT NULL DEFAULT false,
    periods epp.period[],
    default_period epp.period NOT NULL DEFAULT '1y',
    max_term epp.period NOT NULL DEFAULT '10y',
    contacts text NOT NULL DEFAULT 'optional',
    dnssec text NOT NULL DEFAULT 'ds',
    add_grace interval NOT NULL DEFAULT '5 days',
    renew_grace interval NOT NULL DEFAULT '5 days',
    transfer_grace interval NOT NULL DEFAULT '5 days',
    transfer_wait interval NOT NULL DEFAULT '5 days',
    pending_delete interval NOT NULL DEFAULT '5 days',
    auto_renew_grace interval NOT NULL DEFAULT '45 days',
    redemption interval NOT NULL DEFAULT '30 days',
    restore_wait interval NOT NULL DEFAULT '7 days',
    transfer_lock interval NOT NULL DEFAULT '0',
    notice_window interval NOT NULL DEFAULT '48 hours',

    CONSTRAINT zone_periods_is_a_list CHECK (epp_internal.is_list(periods)),
    CONSTRAINT zone_default_period_is_offered CHECK (
        default_period = ANY (coalesce(periods, '{1y,2y,3y,4y,5y,6y,7y,8y,9y,10y}'))),
    CONSTRAINT zone_default_period_is_within_max_term CHECK (default_period <= max_term),
    CONSTRAINT zone_contacts_is_known CHECK (contacts IN ('optional', 'required', 'none')),
    CONSTRAINT zone_dnssec_is_known CHECK (dnssec IN ('ds', 'key')),
    CONSTRAINT zone_add_grace_is_a_wait CHECK (epp_internal.is_wait(add_grace)),
    CONSTRAINT zone_renew_grace_is_a_wait CHECK (epp_internal.is_wait(renew_grace)),
    CONSTRAINT zone_transfer_grace_is_a_wait CHECK (epp_internal.is_wait(transfer_grace)),
    CONSTRAINT zone_transfer_wait_is_a_wait CHECK (epp_internal.is_wait(transfer_wait)),
    CONSTRAINT zone_pending_delete_is_a_wait CHECK (epp_internal.is_wait(pending_delete)),
    CONSTRAINT zone_auto_renew_grace_is_a_wait CHECK (epp_internal.is_wait(auto_renew_grace)),
    CONSTRAINT zone_redemption_is_a_wait CHECK (epp_internal.is_wait(redemption)),
    CONSTRAINT zone_restore_wait_is_a_wait CHECK (epp_internal.is_wait(restore_wait)),
    CONSTRAINT zone_transfer_lock_is_a_wait CHECK (epp_internal.is_wait(transfer_lock)),
    CONSTRAINT zone_notice_window_is_a_wait CHECK (epp_internal.is_wait(notice_window))
);
COMMENT ON TABLE epp.zone IS 'The zones in which names are registered, and their policies';

CREATE TABLE epp.reserved_name (
    name epp.domain_name PRIMARY KEY,
    reason text,

    CONSTRAINT reserved_name_reason_is_text CHECK (epp_internal.is_xml_text(reason))
);
COMMENT ON TABLE epp.reserved_name IS 'Names that no registrar can create';

CREATE TABLE epp.premium_name (
    name epp.domain_name PRIMARY KEY,
    class text NOT NULL,

    CONSTRAINT premium_name_class_is_a_token CHECK (epp_internal.is_token(class, 1, 255))
);
COMMENT ON TABLE epp.premium_name IS 'Names that are priced in a class other than "standard"';

CREATE TABLE epp.phase (
    zone epp.domain_name NOT NULL REFERENCES epp.zone ON UPDATE CASCADE ON DELETE CASCADE,
    phase text NOT NULL,
    subphase text,
    during tstzrange NOT NULL DEFAULT '(,)',
    applications boolean NOT NULL DEFAULT false,
    review boolean NOT NULL DEFAULT false,
    mark_models text[],
    claims boolean,

    CONSTRAINT phase_is_known
        CHECK (phase IN ('sunrise', 'landrush', 'claims', 'open', 'custom')),
    CONSTRAINT phase_subphase_is_a_token CHECK (epp_internal.is_token(subphase, 1, 255)),
    CONSTRAINT phase_custom_has_a_subphase CHECK (phase <> 'custom' OR subphase IS NOT NULL),
    CONSTRAINT phase_during_is_not_empty CHECK (NOT isempty(during)),
    CONSTRAINT phase_mark_models_are_known
        CHECK (epp_internal.is_list(mark_models) AND mark_models <@ '{code,mark,code_mark,signed}'),
    CONSTRAINT phase_does_not_overlap_itself EXCLUDE USING gist (
        (zone::text) WITH =, phase WITH =, coalesce(subphase, '') WITH =, during WITH &&)
);
COMMENT ON TABLE epp.phase IS 'The launch phases of each zone (RFC 8334)';

-- src/policy/pin.h says why.
CREATE FUNCTION epp_internal.await_pins() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_await_pins'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE TRIGGER await_pins BEFORE DELETE OR UPDATE OF id ON epp.registrar
    FOR EACH STATEMENT EXECUTE FUNCTION epp_internal.await_pins();
CREATE TRIGGER await_pins BEFORE DELETE OR UPDATE OF name, external ON epp.zone
    FOR EACH STATEMENT EXECUTE FUNCTION epp_internal.await_pins();

CALL epp_internal.declare_cached('epp.server', 'epp.registrar', 'epp.zone', 'epp.phase',
    'epp.reserved_name', 'epp.premium_name');
CALL epp_internal.declare_dumped('epp.server', 'epp.registrar', 'epp.zone', 'epp.phase',
    'epp.reserved_name', 'epp.premium_name');
CALL epp_internal.allow('operator', 'SELECT, INSERT, UPDATE, DELETE', 'epp.server',
    'epp.registrar', 'epp.zone', 'epp.phase', 'epp.reserved_name', 'epp.premium_name');
