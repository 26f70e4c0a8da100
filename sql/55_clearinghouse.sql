-- The Trademark Clearinghouse's CAs and lists (RFC 9361), and the verification of signed marks.
-- Only the loaders add or change rows. An operator reads them, and may delete them.

CREATE TABLE epp.tmch_ca (
    sha256 text COLLATE "C" PRIMARY KEY,
    subject text NOT NULL,
    not_before timestamptz NOT NULL,
    not_after timestamptz NOT NULL,
    crl_this_update timestamptz,
    crl_next_update timestamptz,
    crl_loaded_at timestamptz,
    certificate bytea NOT NULL, -- DER, as is the CRL
    crl bytea,

    CONSTRAINT tmch_ca_sha256_is_that_of_the_certificate
        CHECK (sha256 = encode(sha256(certificate), 'hex')),
    CONSTRAINT tmch_ca_crl_has_its_dates
        CHECK (num_nulls(crl, crl_this_update, crl_next_update, crl_loaded_at) IN (0, 4))
);
COMMENT ON TABLE epp.tmch_ca IS 'The CAs that are trusted to certify validators, with their CRLs';

CREATE TABLE epp.tmch_list (
    kind text COLLATE "C",
    validator text COLLATE "C",
    created_at timestamptz NOT NULL,
    loaded_at timestamptz NOT NULL,
    entries bigint NOT NULL,

    PRIMARY KEY (kind, validator),
    CONSTRAINT tmch_list_is_a_dnl_or_the_one_smdrl
        CHECK (kind = 'dnl' OR (kind = 'smdrl' AND validator = 'tmch')),
    CONSTRAINT tmch_list_validator_is_1_to_255_characters
        CHECK (epp_internal.is_token(validator, 1, 255)),
    CONSTRAINT tmch_list_entries_is_a_count CHECK (entries >= 0)
);
COMMENT ON TABLE epp.tmch_list IS 'The label lists and the SMD revocation list that are in force';

CREATE TABLE epp_internal.tmch_entry (
    item text COLLATE "C", -- a label, or the id of a revoked mark
    kind text COLLATE "C",
    validator text COLLATE "C",
    lookup_key text COLLATE "C",
    listed_at timestamptz NOT NULL,

    CONSTRAINT tmch_entry_pkey PRIMARY KEY (item, kind, validator)
);

CREATE FUNCTION epp_internal.tmch_forget_entries() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_tmch_forget_entries'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE TRIGGER forget_entries AFTER DELETE OR TRUNCATE ON epp.tmch_list
FOR EACH STATEMENT EXECUTE FUNCTION epp_internal.tmch_forget_entries();

CREATE TRIGGER keep_identity BEFORE UPDATE OF kind, validator ON epp.tmch_list
FOR EACH STATEMENT
EXECUTE FUNCTION epp_internal.forbid('Delete the list, and load it under the other name.');

CREATE FUNCTION epp.tmch_load_ca(file text) RETURNS bigint
AS 'MODULE_PATHNAME', 'epp_tmch_load_ca'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.tmch_load_ca(text) IS
    'Trusts the CAs in a file, and counts them';

CREATE FUNCTION epp.tmch_load_ca(file bytea) RETURNS bigint
AS 'MODULE_PATHNAME', 'epp_tmch_load_ca'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.tmch_load_ca(bytea) IS
    'Trusts the CAs in a file, and counts them';

CREATE FUNCTION epp.tmch_load_crl(file text) RETURNS bigint
AS 'MODULE_PATHNAME', 'epp_tmch_load_crl'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.tmch_load_crl(text) IS
    'Replaces a CA''s CRL, and counts the revoked certificates';

CREATE FUNCTION epp.tmch_load_crl(file bytea) RETURNS bigint
AS 'MODULE_PATHNAME', 'epp_tmch_load_crl'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.tmch_load_crl(bytea) IS
    'Replaces a CA''s CRL, and counts the revoked certificates';

CREATE FUNCTION epp.tmch_load_smdrl(file text) RETURNS bigint
AS 'MODULE_PATHNAME', 'epp_tmch_load_smdrl'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off;
COMMENT ON FUNCTION epp.tmch_load_smdrl(text) IS
    'Replaces the SMD revocation list, and counts its entries';

CREATE FUNCTION epp.tmch_load_smdrl(file bytea) RETURNS bigint
AS 'MODULE_PATHNAME', 'epp_tmch_load_smdrl'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off;
COMMENT ON FUNCTION epp.tmch_load_smdrl(bytea) IS
    'Replaces the SMD revocation list, and counts its entries';

CREATE FUNCTION epp.tmch_load_dnl(file text, validator text = 'tmch') RETURNS bigint
AS 'MODULE_PATHNAME', 'epp_tmch_load_dnl'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off;
COMMENT ON FUNCTION epp.tmch_load_dnl(text, text) IS
    'Replaces a validator''s label list, and counts its entries';

CREATE FUNCTION epp.tmch_load_dnl(file bytea, validator text = 'tmch') RETURNS bigint
AS 'MODULE_PATHNAME', 'epp_tmch_load_dnl'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off;
COMMENT ON FUNCTION epp.tmch_load_dnl(bytea, text) IS
    'Replaces a validator''s label list, and counts its entries';

CREATE FUNCTION epp.verify_smd(file text, label text = NULL,
                               OUT valid boolean, OUT reason text, OUT smd_id text,
                               OUT labels text[], OUT not_before timestamptz,
                               OUT not_after timestamptz)
AS 'MODULE_PATHNAME', 'epp_verify_smd_text'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.verify_smd(text, text) IS
    'Verifies a signed mark as a sunrise create would, for one label or for any';

CREATE FUNCTION epp.verify_smd(file bytea, label text = NULL,
                               OUT valid boolean, OUT reason text, OUT smd_id text,
                               OUT labels text[], OUT not_before timestamptz,
                               OUT not_after timestamptz)
AS 'MODULE_PATHNAME', 'epp_verify_smd_bytea'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.verify_smd(bytea, text) IS
    'Verifies a signed mark as a sunrise create would, for one label or for any';

CALL epp_internal.declare_dumped('epp.tmch_ca', 'epp.tmch_list', 'epp_internal.tmch_entry');
CALL epp_internal.declare_cached('epp.tmch_ca');
CALL epp_internal.allow('operator', 'SELECT, DELETE', 'epp.tmch_ca', 'epp.tmch_list');
CALL epp_internal.allow_calls('operator', 'epp.tmch_load_ca', 'epp.tmch_load_crl',
    'epp.tmch_load_smdrl', 'epp.tmch_load_dnl', 'epp.verify_smd');
