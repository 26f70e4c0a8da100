-- epp.domain_name, which is stored as text is.

CREATE TYPE epp.domain_name;

CREATE FUNCTION epp_internal.name_in(cstring) RETURNS epp.domain_name
AS 'MODULE_PATHNAME', 'epp_name_in' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION epp_internal.name_out(epp.domain_name) RETURNS cstring
AS 'textout' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION epp_internal.name_recv(internal) RETURNS epp.domain_name
AS 'MODULE_PATHNAME', 'epp_name_recv' LANGUAGE c STABLE STRICT PARALLEL SAFE;
CREATE FUNCTION epp_internal.name_send(epp.domain_name) RETURNS bytea
AS 'byteasend' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;

CREATE TYPE epp.domain_name (
    INPUT = epp_internal.name_in, OUTPUT = epp_internal.name_out,
    RECEIVE = epp_internal.name_recv, SEND = epp_internal.name_send,
    LIKE = text, CATEGORY = 'S');
COMMENT ON TYPE epp.domain_name IS 'A domain or host name, kept as lower-case A-labels';

-- Without a function the planner would try an index on names for LIKE, and PostgreSQL 18 then fails
-- because that index has no collation.
CREATE FUNCTION epp_internal.name_text(epp.domain_name) RETURNS text
AS 'MODULE_PATHNAME', 'epp_name_text' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;

-- As a string type it also takes text in an assignment, through its input function.
CREATE CAST (epp.domain_name AS text)
WITH FUNCTION epp_internal.name_text(epp.domain_name) AS IMPLICIT;

CREATE FUNCTION epp.to_unicode(name epp.domain_name) RETURNS text
AS 'MODULE_PATHNAME', 'epp_to_unicode' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.to_unicode(epp.domain_name) IS 'A name with its A-labels as U-labels';

-- The operators are in pg_catalog. In any other schema, a caller whose search_path lacks it would
-- silently compare text, and scan the table to do so.

CREATE FUNCTION epp_internal.name_eq(epp.domain_name, epp.domain_name) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_name_eq' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;
CREATE FUNCTION epp_internal.name_ne(epp.domain_name, epp.domain_name) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_name_ne' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;
CREATE FUNCTION epp_internal.name_lt(epp.domain_name, epp.domain_name) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_name_lt' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;
CREATE FUNCTION epp_internal.name_le(epp.domain_name, epp.domain_name) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_name_le' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;
CREATE FUNCTION epp_internal.name_gt(epp.domain_name, epp.domain_name) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_name_gt' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;
CREATE FUNCTION epp_internal.name_ge(epp.domain_name, epp.domain_name) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_name_ge' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;
CREATE FUNCTION epp_internal.name_cmp(epp.domain_name, epp.domain_name) RETURNS int
AS 'MODULE_PATHNAME', 'epp_name_cmp' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;

CREATE OPERATOR pg_catalog.= (
    LEFTARG = epp.domain_name, RIGHTARG = epp.domain_name, FUNCTION = epp_internal.name_eq,
    COMMUTATOR = OPERATOR(pg_catalog.=), NEGATOR = OPERATOR(pg_catalog.<>),
    RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES);
CREATE OPERATOR pg_catalog.<> (
    LEFTARG = epp.domain_name, RIGHTARG = epp.domain_name, FUNCTION = epp_internal.name_ne,
    COMMUTATOR = OPERATOR(pg_catalog.<>), NEGATOR = OPERATOR(pg_catalog.=),
    RESTRICT = neqsel, JOIN = neqjoinsel);
CREATE OPERATOR pg_catalog.< (
    LEFTARG = epp.domain_name, RIGHTARG = epp.domain_name, FUNCTION = epp_internal.name_lt,
    COMMUTATOR = OPERATOR(pg_catalog.>), NEGATOR = OPERATOR(pg_catalog.>=),
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
CREATE OPERATOR pg_catalog.<= (
    LEFTARG = epp.domain_name, RIGHTARG = epp.domain_name, FUNCTION = epp_internal.name_le,
    COMMUTATOR = OPERATOR(pg_catalog.>=), NEGATOR = OPERATOR(pg_catalog.>),
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
CREATE OPERATOR pg_catalog.> (
    LEFTARG = epp.domain_name, RIGHTARG = epp.domain_name, FUNCTION = epp_internal.name_gt,
    COMMUTATOR = OPERATOR(pg_catalog.<), NEGATOR = OPERATOR(pg_catalog.<=),
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
CREATE OPERATOR pg_catalog.>= (
    LEFTARG = epp.domain_name, RIGHTARG = epp.domain_name, FUNCTION = epp_internal.name_ge,
    COMMUTATOR = OPERATOR(pg_catalog.<=), NEGATOR = OPERATOR(pg_catalog.<),
    RESTRICT = scalargesel, JOIN = scalargejoinsel);

CREATE FUNCTION epp_internal.name_sortsupport(internal) RETURNS void
AS 'MODULE_PATHNAME', 'epp_name_sortsupport' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION epp_internal.name_hash(epp.domain_name) RETURNS int
AS 'hashvarlena' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION epp_internal.name_hash_extended(epp.domain_name, bigint) RETURNS bigint
AS 'hashvarlenaextended' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;

CREATE OPERATOR CLASS epp_internal.domain_name_ops DEFAULT FOR TYPE epp.domain_name USING btree AS
    OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
    FUNCTION 1 epp_internal.name_cmp(epp.domain_name, epp.domain_name),
    FUNCTION 2 epp_internal.name_sortsupport(internal),
    FUNCTION 4 btequalimage(oid);
CREATE OPERATOR CLASS epp_internal.domain_name_ops DEFAULT FOR TYPE epp.domain_name USING hash AS
    OPERATOR 1 =,
    FUNCTION 1 epp_internal.name_hash(epp.domain_name),
    FUNCTION 2 epp_internal.name_hash_extended(epp.domain_name, bigint);

-- Drivers send parameters as text. The planner inlines these functions, and so compares two names,
-- by index.

CREATE FUNCTION epp_internal.name_or_none(text) RETURNS epp.domain_name
AS 'MODULE_PATHNAME', 'epp_name_or_none' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

CREATE FUNCTION epp_internal.name_eq_text(a epp.domain_name, b text) RETURNS boolean
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN a = epp_internal.name_or_none(b);
CREATE FUNCTION epp_internal.text_eq_name(a text, b epp.domain_name) RETURNS boolean
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN epp_internal.name_or_none(a) = b;

CREATE FUNCTION epp_internal.name_ne_text(a epp.domain_name, b text) RETURNS boolean
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN a <> epp_internal.name_or_none(b);
CREATE FUNCTION epp_internal.text_ne_name(a text, b epp.domain_name) RETURNS boolean
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE RETURN epp_internal.name_or_none(a) <> b;

CREATE OPERATOR pg_catalog.= (
    LEFTARG = epp.domain_name, RIGHTARG = text, FUNCTION = epp_internal.name_eq_text,
    RESTRICT = eqsel, JOIN = eqjoinsel);
CREATE OPERATOR pg_catalog.= (
    LEFTARG = text, RIGHTARG = epp.domain_name, FUNCTION = epp_internal.text_eq_name,
    RESTRICT = eqsel, JOIN = eqjoinsel);
CREATE OPERATOR pg_catalog.<> (
    LEFTARG = epp.domain_name, RIGHTARG = text, FUNCTION = epp_internal.name_ne_text,
    RESTRICT = neqsel, JOIN = neqjoinsel);
CREATE OPERATOR pg_catalog.<> (
    LEFTARG = text, RIGHTARG = epp.domain_name, FUNCTION = epp_internal.text_ne_name,
    RESTRICT = neqsel, JOIN = neqjoinsel);

CALL epp_internal.allow_calls('public',
    'epp_internal.name_eq', 'epp_internal.name_ne', 'epp_internal.name_lt',
    'epp_internal.name_le', 'epp_internal.name_gt', 'epp_internal.name_ge',
    'epp_internal.name_cmp', 'epp_internal.name_hash', 'epp_internal.name_or_none',
    'epp_internal.name_eq_text', 'epp_internal.text_eq_name', 'epp_internal.name_ne_text',
    'epp_internal.text_ne_name', 'epp_internal.name_text', 'epp.to_unicode');
