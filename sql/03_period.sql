-- epp.period

CREATE TYPE epp.period;

CREATE FUNCTION epp_internal.period_in(cstring) RETURNS epp.period
AS 'MODULE_PATHNAME', 'epp_period_in' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION epp_internal.period_out(epp.period) RETURNS cstring
AS 'MODULE_PATHNAME', 'epp_period_out' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION epp_internal.period_recv(internal) RETURNS epp.period
AS 'MODULE_PATHNAME', 'epp_period_recv' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION epp_internal.period_send(epp.period) RETURNS bytea
AS 'MODULE_PATHNAME', 'epp_period_send' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

CREATE TYPE epp.period (
    INPUT = epp_internal.period_in, OUTPUT = epp_internal.period_out,
    RECEIVE = epp_internal.period_recv, SEND = epp_internal.period_send,
    LIKE = smallint);
COMMENT ON TYPE epp.period IS 'A registration period of 1 to 99 years or months, such as 2y or 18m';

CREATE FUNCTION epp_internal.period_interval(epp.period) RETURNS interval
AS 'MODULE_PATHNAME', 'epp_period_interval' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE CAST (epp.period AS interval)
WITH FUNCTION epp_internal.period_interval(epp.period) AS ASSIGNMENT;
CREATE CAST (text AS epp.period) WITH INOUT AS ASSIGNMENT;

-- Periods compare by their months. Like those of a name, the operators are in pg_catalog.

CREATE FUNCTION epp_internal.period_eq(epp.period, epp.period) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_period_eq' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;
CREATE FUNCTION epp_internal.period_ne(epp.period, epp.period) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_period_ne' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;
CREATE FUNCTION epp_internal.period_lt(epp.period, epp.period) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_period_lt' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;
CREATE FUNCTION epp_internal.period_le(epp.period, epp.period) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_period_le' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;
CREATE FUNCTION epp_internal.period_gt(epp.period, epp.period) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_period_gt' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;
CREATE FUNCTION epp_internal.period_ge(epp.period, epp.period) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_period_ge' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;
CREATE FUNCTION epp_internal.period_cmp(epp.period, epp.period) RETURNS int
AS 'MODULE_PATHNAME', 'epp_period_cmp' LANGUAGE c IMMUTABLE STRICT LEAKPROOF PARALLEL SAFE;

CREATE OPERATOR pg_catalog.= (
    LEFTARG = epp.period, RIGHTARG = epp.period, FUNCTION = epp_internal.period_eq,
    COMMUTATOR = OPERATOR(pg_catalog.=), NEGATOR = OPERATOR(pg_catalog.<>),
    RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES);
CREATE OPERATOR pg_catalog.<> (
    LEFTARG = epp.period, RIGHTARG = epp.period, FUNCTION = epp_internal.period_ne,
    COMMUTATOR = OPERATOR(pg_catalog.<>), NEGATOR = OPERATOR(pg_catalog.=),
    RESTRICT = neqsel, JOIN = neqjoinsel);
CREATE OPERATOR pg_catalog.< (
    LEFTARG = epp.period, RIGHTARG = epp.period, FUNCTION = epp_internal.period_lt,
    COMMUTATOR = OPERATOR(pg_catalog.>), NEGATOR = OPERATOR(pg_catalog.>=),
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel);
CREATE OPERATOR pg_catalog.<= (
    LEFTARG = epp.period, RIGHTARG = epp.period, FUNCTION = epp_internal.period_le,
    COMMUTATOR = OPERATOR(pg_catalog.>=), NEGATOR = OPERATOR(pg_catalog.>),
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel);
CREATE OPERATOR pg_catalog.> (
    LEFTARG = epp.period, RIGHTARG = epp.period, FUNCTION = epp_internal.period_gt,
    COMMUTATOR = OPERATOR(pg_catalog.<), NEGATOR = OPERATOR(pg_catalog.<=),
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel);
CREATE OPERATOR pg_catalog.>= (
    LEFTARG = epp.period, RIGHTARG = epp.period, FUNCTION = epp_internal.period_ge,
    COMMUTATOR = OPERATOR(pg_catalog.<=), NEGATOR = OPERATOR(pg_catalog.<),
    RESTRICT = scalargesel, JOIN = scalargejoinsel);

CREATE FUNCTION epp_internal.period_hash(epp.period) RETURNS int
AS 'MODULE_PATHNAME', 'epp_period_hash' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

CREATE OPERATOR CLASS epp_internal.period_ops DEFAULT FOR TYPE epp.period USING btree AS
    OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
    FUNCTION 1 epp_internal.period_cmp(epp.period, epp.period);
CREATE OPERATOR CLASS epp_internal.period_ops DEFAULT FOR TYPE epp.period USING hash AS
    OPERATOR 1 =,
    FUNCTION 1 epp_internal.period_hash(epp.period);

CALL epp_internal.allow_calls('public',
    'epp_internal.period_eq', 'epp_internal.period_ne', 'epp_internal.period_lt',
    'epp_internal.period_le', 'epp_internal.period_gt', 'epp_internal.period_ge',
    'epp_internal.period_cmp', 'epp_internal.period_hash', 'epp_internal.period_interval');
