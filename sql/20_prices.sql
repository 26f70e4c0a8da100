-- The price list, and quotes from it (RFC 8748).

CREATE TABLE epp.price (
    zone epp.domain_name NOT NULL REFERENCES epp.zone ON UPDATE CASCADE ON DELETE CASCADE,
    command text NOT NULL,
    amount numeric NOT NULL,
    currency text NOT NULL DEFAULT 'USD',
    class text NOT NULL DEFAULT 'standard',
    item text NOT NULL DEFAULT 'base',
    flat boolean NOT NULL DEFAULT false,
    refundable boolean NOT NULL DEFAULT true,
    applied text NOT NULL DEFAULT 'immediate',
    needs_offer boolean NOT NULL DEFAULT false,
    during tstzrange NOT NULL DEFAULT '(,)',
    description text,
    lang text,
    custom_name text,
    phase text,
    subphase text,
    registrar text COLLATE "C" REFERENCES epp.registrar ON UPDATE CASCADE ON DELETE CASCADE,

    CONSTRAINT price_command_is_known CHECK (
        command IN ('create', 'renew', 'transfer', 'update', 'delete', 'restore', 'custom')),
    CONSTRAINT price_amount_is_from_zero_to_below_1e15 CHECK (amount >= 0 AND amount < 1e15),
    CONSTRAINT price_amount_has_at_most_20_decimals CHECK (min_scale(amount) <= 20),
    CONSTRAINT price_currency_is_three_capitals CHECK (currency COLLATE "C" ~ '^[A-Z]{3}$'),
    CONSTRAINT price_class_is_a_token CHECK (epp_internal.is_token(class, 1, 255)),
    CONSTRAINT price_item_is_a_token CHECK (epp_internal.is_token(item, 1, 255)),
    CONSTRAINT price_applied_is_known CHECK (applied IN ('immediate', 'delayed')),
    CONSTRAINT price_during_is_not_empty CHECK (NOT isempty(during)),
    CONSTRAINT price_description_is_text_of_at_most_1000_characters
        CHECK (epp_internal.is_xml_text(description) AND length(description) <= 1000),
    CONSTRAINT price_lang_is_a_language_tag CHECK (epp_internal.is_language(lang)),
    CONSTRAINT price_custom_name_is_a_token CHECK (epp_internal.is_token(custom_name, 1, 255)),
    CONSTRAINT price_custom_name_goes_with_command_custom
        CHECK ((command = 'custom') = (custom_name IS NOT NULL)),
    CONSTRAINT price_phase_is_known
        CHECK (phase IN ('sunrise', 'landrush', 'claims', 'open', 'custom')),
    CONSTRAINT price_subphase_is_a_token CHECK (epp_internal.is_token(subphase, 1, 255)),
    CONSTRAINT price_does_not_overlap_one_that_would_tie EXCLUDE USING gist (
        (zone::text) WITH =, class WITH =, command WITH =, currency WITH =, item WITH =,
        coalesce(custom_name, '') WITH =, coalesce(phase, '') WITH =,
        coalesce(subphase, '') WITH =, coalesce(registrar, '') WITH =, during WITH &&)
);
CREATE INDEX price_zone ON epp.price (zone);
COMMENT ON TABLE epp.price IS 'The price list. Each item of a command gives one fee';

CREATE FUNCTION epp.fee_quote(client text, name text, command text, period epp.period DEFAULT NULL,
                              phase text DEFAULT NULL, subphase text DEFAULT NULL,
                              custom_name text DEFAULT NULL)
RETURNS TABLE (item text, amount numeric, currency text, class text, description text,
               refundable boolean, grace_period interval, applied text)
AS 'MODULE_PATHNAME', 'epp_fee_quote'
LANGUAGE c ROWS 2 SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.fee_quote(text, text, text, epp.period, text, text, text) IS
    'The fees that a command would cost a registrar now';

CREATE FUNCTION epp.parse_fees(frame epp.frame)
RETURNS TABLE (name text, command text, period epp.period, currency text, amount numeric,
               description text, refundable boolean, grace_period interval, applied text)
AS 'MODULE_PATHNAME', 'epp_parse_fees' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE ROWS 4;
COMMENT ON FUNCTION epp.parse_fees(epp.frame) IS 'The fees and credits of a command or response';

CREATE FUNCTION epp.parse_fees(frame text)
RETURNS TABLE (name text, command text, period epp.period, currency text, amount numeric,
               description text, refundable boolean, grace_period interval, applied text)
AS 'MODULE_PATHNAME', 'epp_parse_fees' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE ROWS 4;
COMMENT ON FUNCTION epp.parse_fees(text) IS
    'The fees and credits of a frame that may carry unknown extensions';

CALL epp_internal.declare_cached('epp.price');
CALL epp_internal.declare_dumped('epp.price');
CALL epp_internal.allow('operator', 'SELECT, INSERT, UPDATE, DELETE', 'epp.price');
CALL epp_internal.allow_calls('operator', 'epp.fee_quote');
CALL epp_internal.allow_calls('public', 'epp.parse_fees');
