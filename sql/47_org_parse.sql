-- Organizations in frames, as rows.

CREATE TYPE epp.parsed_org AS (
    element text,
    part text,
    id text,
    role text,

    -- Of a check
    available boolean,
    reason text,
    reason_lang text,

    -- As in epp.org
    roid text,
    registrar text,
    parent text,
    statuses text[],
    roles epp.org_role[],
    postal_int epp.postal_info,
    postal_loc epp.postal_info,
    voice text,
    voice_ext text,
    fax text,
    fax_ext text,
    email text,
    url text,
    contacts epp.org_contact[],
    created_by text,
    created_at timestamptz,
    updated_by text,
    updated_at timestamptz,

    -- Of the notice that ends a review
    approved boolean,
    cltrid text,
    svtrid text,
    settled_at timestamptz
);
COMMENT ON TYPE epp.parsed_org IS 'A row of epp.parse_org()';

CREATE FUNCTION epp.parse_org(frame epp.frame) RETURNS SETOF epp.parsed_org
AS 'MODULE_PATHNAME', 'epp_parse_org' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE ROWS 3;
COMMENT ON FUNCTION epp.parse_org(epp.frame) IS
    'The organizations, and references to them, in a command or response';

CREATE FUNCTION epp.parse_org(frame text) RETURNS SETOF epp.parsed_org
AS 'MODULE_PATHNAME', 'epp_parse_org' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE ROWS 3;
COMMENT ON FUNCTION epp.parse_org(text) IS
    'The organizations, and references to them, in a frame that may carry unknown extensions';

CALL epp_internal.allow_calls('public', 'epp.parse_org');
