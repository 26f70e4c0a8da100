\echo Use "CREATE EXTENSION epp_ext CASCADE" to load this file. \quit

DO $$
BEGIN
    IF current_setting('server_encoding') <> 'UTF8' THEN
        RAISE EXCEPTION 'epp_ext needs a UTF8 database'
            USING ERRCODE = 'feature_not_supported',
                  DETAIL = format('This database is %s.', current_setting('server_encoding')),
                  HINT = 'Create the database with ENCODING ''UTF8''.';
    END IF;

    -- A schema that already exists is adopted, and its owner could replace what is in it.
    IF NOT (SELECT rolsuper FROM pg_namespace JOIN pg_roles ON pg_roles.oid = nspowner
            WHERE nspname = 'epp') THEN
        RAISE EXCEPTION 'schema "epp" must be owned by a superuser'
            USING ERRCODE = 'insufficient_privilege',
                  HINT = 'Drop the schema, or change its owner.';
    END IF;
END
$$;

CREATE SCHEMA epp_internal;
COMMENT ON SCHEMA epp_internal IS 'The private parts of epp_ext, which may change in any release';
GRANT USAGE ON SCHEMA epp TO PUBLIC;

-- Who may use what. Each topic adds its rows beside its objects. The end of this script takes
-- from PUBLIC all that is not listed for it, and epp.grant_gateway() and its fellows give a role
-- the rows of its level and of those before it. These are shipped constants, and are not dumped.
CREATE TABLE epp_internal.privilege (
    level text NOT NULL CHECK (level IN ('public', 'gateway', 'backend', 'operator')),
    clause text NOT NULL, -- what stands between GRANT and TO
    PRIMARY KEY (level, clause)
);

CREATE PROCEDURE epp_internal.allow(level text, privileges text, VARIADIC relations regclass[])
LANGUAGE sql SET search_path = pg_catalog, pg_temp
BEGIN ATOMIC
    INSERT INTO epp_internal.privilege
    SELECT level, format('%s ON TABLE %s', privileges, relation) FROM unnest(relations) relation;
END;

-- Takes qualified names without arguments, and covers every function of each name.
CREATE PROCEDURE epp_internal.allow_calls(level text, VARIADIC names text[])
LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    wanted text;
BEGIN
    FOREACH wanted IN ARRAY names LOOP
        INSERT INTO epp_internal.privilege
        SELECT level, format('EXECUTE ON FUNCTION %s', oid::regprocedure)
        FROM pg_proc
        WHERE pronamespace = split_part(wanted, '.', 1)::regnamespace
          AND proname = split_part(wanted, '.', 2)
        ON CONFLICT DO NOTHING;
        IF NOT FOUND THEN
            RAISE EXCEPTION 'no new function is called %', wanted;
        END IF;
    END LOOP;
END
$$;

-- Registers tables, with the sequences that they own, and other sequences for pg_dump. A restore
-- fires their insert triggers, so those may have no side effects and no checks of initial state.
CREATE PROCEDURE epp_internal.declare_dumped(VARIADIC relations regclass[])
LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    relation regclass;
BEGIN
    FOR relation IN
        SELECT unnest(relations)
        UNION ALL
        SELECT objid FROM pg_depend JOIN pg_class ON pg_class.oid = objid
        WHERE classid = 'pg_class'::regclass AND refclassid = 'pg_class'::regclass
          AND refobjid = ANY (relations) AND relkind = 'S'
    LOOP
        PERFORM pg_extension_config_dump(relation, '');
    END LOOP;
END
$$;

CREATE FUNCTION epp_internal.invalidate_cache() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_invalidate_cache' LANGUAGE c;

-- For a table that backends cache. The first trigger covers a statement that reads the cache and
-- then fails, and both must fire under session_replication_role = replica too.
CREATE PROCEDURE epp_internal.declare_cached(VARIADIC relations regclass[])
LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    relation regclass;
    timing text;
BEGIN
    FOREACH relation IN ARRAY relations LOOP
        FOREACH timing IN ARRAY ARRAY['before', 'after'] LOOP
            EXECUTE format('CREATE TRIGGER invalidate_%1$s %1$s
                                INSERT OR UPDATE OR DELETE OR TRUNCATE ON %2$s
                                FOR EACH STATEMENT EXECUTE FUNCTION epp_internal.invalidate_cache();
                            ALTER TABLE %2$s ENABLE ALWAYS TRIGGER invalidate_%1$s',
                           timing, relation);
        END LOOP;
    END LOOP;
END
$$;

-- A trigger that refuses whatever fires it. Its argument is the hint.
CREATE FUNCTION epp_internal.forbid() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_forbid' LANGUAGE c;

-- For check constraints on text that goes into XML.

CREATE FUNCTION epp_internal.is_xml_text(value text) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_is_xml_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

CREATE FUNCTION epp_internal.is_token(value text, min_length int, max_length int) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_is_token' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

CREATE FUNCTION epp_internal.is_language(value text) RETURNS boolean
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN value COLLATE "C" ~ '^[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*$';

-- The URI of RFC 3986 section 3, less the empty or overlong port that some validators refuse.
CREATE FUNCTION epp_internal.is_uri(value text) RETURNS boolean
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN regexp_replace(value COLLATE "C", '[_~!$&''()*,;=]|%[0-9A-Fa-f]{2}', '_', 'g') ~ '(?x)
    ^[A-Za-z][A-Za-z0-9+.-]*:
    ( // ([\w+.:-]*@)? ([\w+.-]* | \[[0-9A-Fa-f:.]+\]) (:[0-9]{1,5})? (/[\w+.:@/-]*)?
    | /? ([\w+.:@-][\w+.:@/-]*)? )
    (\?[\w+.:@/?-]*)? (\#[\w+.:@/?-]*)? $';

-- A wait or grace period: no part of it negative, as XML Schema's duration demands, and short
-- enough that no date overflows.
CREATE FUNCTION epp_internal.is_wait(value interval) RETURNS boolean
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN value <= interval '100 years'
   AND date_trunc('month', value) >= interval '0'
   AND date_trunc('day', value) >= date_trunc('month', value)
   AND value >= date_trunc('day', value);

-- A list: one dimension, and no NULL.
CREATE FUNCTION epp_internal.is_list(value anyarray) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_is_list' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

CREATE FUNCTION epp.now() RETURNS timestamptz
AS 'MODULE_PATHNAME', 'epp_now' LANGUAGE c STABLE PARALLEL RESTRICTED;
COMMENT ON FUNCTION epp.now() IS 'The registry''s clock, which epp_ext.now can fix';

CREATE FUNCTION epp_internal.new_uuid() RETURNS text
AS 'MODULE_PATHNAME', 'epp_new_uuid' LANGUAGE c VOLATILE PARALLEL RESTRICTED;

CALL epp_internal.allow_calls('public', 'epp.now', 'epp_internal.new_uuid',
    'epp_internal.is_xml_text', 'epp_internal.is_token', 'epp_internal.is_language',
    'epp_internal.is_uri', 'epp_internal.is_wait', 'epp_internal.is_list');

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

-- epp.frame, and the functions that read any frame.

CREATE TYPE epp.frame;

CREATE FUNCTION epp_internal.frame_in(cstring) RETURNS epp.frame
AS 'MODULE_PATHNAME', 'epp_frame_in' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION epp_internal.frame_out(epp.frame) RETURNS cstring
AS 'textout' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION epp_internal.frame_recv(internal) RETURNS epp.frame
AS 'MODULE_PATHNAME', 'epp_frame_recv' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION epp_internal.frame_send(epp.frame) RETURNS bytea
AS 'byteasend' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;

CREATE TYPE epp.frame (
    INPUT = epp_internal.frame_in, OUTPUT = epp_internal.frame_out,
    RECEIVE = epp_internal.frame_recv, SEND = epp_internal.frame_send,
    LIKE = text);
COMMENT ON TYPE epp.frame IS 'A schema-valid EPP document';

CREATE FUNCTION epp_internal.frame_of_bytes(bytea) RETURNS epp.frame
AS 'MODULE_PATHNAME', 'epp_frame_of_bytes' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

CREATE CAST (epp.frame AS text) WITHOUT FUNCTION AS ASSIGNMENT;
CREATE CAST (epp.frame AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
CREATE CAST (epp.frame AS xml) WITHOUT FUNCTION AS IMPLICIT;
CREATE CAST (text AS epp.frame) WITH INOUT AS ASSIGNMENT;
CREATE CAST (bytea AS epp.frame) WITH FUNCTION epp_internal.frame_of_bytes(bytea) AS ASSIGNMENT;

CREATE FUNCTION epp.validate(frame text) RETURNS TABLE (line int, message text)
AS 'MODULE_PATHNAME', 'epp_validate_text' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE ROWS 1;
COMMENT ON FUNCTION epp.validate(text) IS 'Why a text is no valid frame; no rows if it is one';

CREATE FUNCTION epp.validate(frame bytea) RETURNS TABLE (line int, message text)
AS 'MODULE_PATHNAME', 'epp_validate_bytes' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE ROWS 1;
COMMENT ON FUNCTION epp.validate(bytea) IS 'Why some bytes are no valid frame; no rows if they are';

-- Each reader also takes text, in which unknown extensions and clients' slips are passed over.

CREATE FUNCTION epp.result_code(frame epp.frame) RETURNS int
AS 'MODULE_PATHNAME', 'epp_result_code' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.result_code(epp.frame) IS
    'A response''s result code, or NULL for another frame';

CREATE FUNCTION epp.result_code(frame text) RETURNS int
AS 'MODULE_PATHNAME', 'epp_result_code' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.result_code(text) IS
    'A response''s result code, or NULL for another frame';

CREATE FUNCTION epp.pretty(frame epp.frame) RETURNS text
AS 'MODULE_PATHNAME', 'epp_pretty' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.pretty(epp.frame) IS
    'A frame with its elements indented';

CREATE FUNCTION epp.pretty(frame text) RETURNS text
AS 'MODULE_PATHNAME', 'epp_pretty' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.pretty(text) IS
    'A frame with its elements indented';

CREATE FUNCTION epp.xpath(frame epp.frame, path text) RETURNS text[]
AS 'MODULE_PATHNAME', 'epp_xpath' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.xpath(epp.frame, text) IS
    'The string values that an XPath gives, under the conventional prefixes';

CREATE FUNCTION epp.xpath(frame text, path text) RETURNS text[]
AS 'MODULE_PATHNAME', 'epp_xpath' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION epp.xpath(text, text) IS
    'The string values that an XPath gives, under the conventional prefixes';

CALL epp_internal.allow_calls('public', 'epp_internal.frame_of_bytes',
    'epp.validate', 'epp.result_code', 'epp.pretty', 'epp.xpath');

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

-- Loading a zone's lists from files.

CREATE FUNCTION epp.import_premium(zone text, file text) RETURNS bigint
AS 'MODULE_PATHNAME', 'epp_import_premium'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.import_premium(text, text) IS
    'Replaces a zone''s premium names from CSV text, and counts them';

CREATE FUNCTION epp.import_premium(zone text, file bytea) RETURNS bigint
AS 'MODULE_PATHNAME', 'epp_import_premium'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.import_premium(text, bytea) IS
    'Replaces a zone''s premium names from a CSV file as it was saved, and counts them';

CREATE FUNCTION epp.import_reserved(zone text, file text) RETURNS bigint
AS 'MODULE_PATHNAME', 'epp_import_reserved'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.import_reserved(text, text) IS
    'Replaces a zone''s reserved names from CSV text, and counts them';

CREATE FUNCTION epp.import_reserved(zone text, file bytea) RETURNS bigint
AS 'MODULE_PATHNAME', 'epp_import_reserved'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.import_reserved(text, bytea) IS
    'Replaces a zone''s reserved names from a CSV file as it was saved, and counts them';

CALL epp_internal.allow_calls('operator', 'epp.import_premium', 'epp.import_reserved');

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

-- The poll queue. Only C code adds to these tables, so that a restore counts nothing twice.

-- What several messages have in common.
CREATE TABLE epp_internal.poll_snapshot (
    id bigint GENERATED BY DEFAULT AS IDENTITY PRIMARY KEY,
    data jsonb NOT NULL
);

-- A message holds XML, or names the service that writes it from its snapshot and payload.
CREATE TABLE epp_internal.poll_queue (
    id bigint GENERATED BY DEFAULT AS IDENTITY,
    queued_at timestamptz NOT NULL,
    snapshot bigint REFERENCES epp_internal.poll_snapshot,
    registrar text COLLATE "C" REFERENCES epp.registrar ON UPDATE CASCADE ON DELETE CASCADE,
    message text NOT NULL,
    data text,
    extension text,
    service text,
    payload jsonb,
    PRIMARY KEY (registrar, id)
);
CREATE INDEX poll_queue_snapshot ON epp_internal.poll_queue (snapshot) WHERE snapshot IS NOT NULL;

-- The sum of a registrar's rows is the length of its queue; src/protocol/poll.c says why.
CREATE TABLE epp_internal.poll_tally (
    change bigint NOT NULL,
    registrar text COLLATE "C" NOT NULL
        REFERENCES epp.registrar ON UPDATE CASCADE ON DELETE CASCADE
);
CREATE INDEX poll_tally_registrar ON epp_internal.poll_tally (registrar);
ALTER TABLE epp_internal.poll_tally REPLICA IDENTITY FULL;

CREATE FUNCTION epp_internal.poll_message_deleted() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_poll_message_deleted'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
CREATE TRIGGER deleted AFTER DELETE ON epp_internal.poll_queue
FOR EACH ROW EXECUTE FUNCTION epp_internal.poll_message_deleted();

CREATE VIEW epp.poll_message AS
SELECT id, registrar, queued_at, message FROM epp_internal.poll_queue;
COMMENT ON VIEW epp.poll_message IS 'The messages that wait for registrars; id is the msgID';

CREATE TRIGGER only_deletes INSTEAD OF INSERT OR UPDATE ON epp.poll_message
FOR EACH ROW EXECUTE FUNCTION epp_internal.forbid('Queue a message with epp.poll_enqueue().');

CREATE FUNCTION epp.poll_enqueue(registrar text, message text, res_data xml DEFAULT NULL,
                                 extension xml DEFAULT NULL)
RETURNS bigint AS 'MODULE_PATHNAME', 'epp_poll_enqueue'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.poll_enqueue(text, text, xml, xml) IS
    'Queues a message of the registry''s own, and returns its msgID';

CALL epp_internal.declare_dumped(
    'epp_internal.poll_snapshot', 'epp_internal.poll_queue', 'epp_internal.poll_tally');
CALL epp_internal.allow('operator', 'SELECT, DELETE', 'epp.poll_message');
CALL epp_internal.allow_calls('operator', 'epp.poll_enqueue');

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

-- The ledger, and each registrar's balance.

-- Every charged command writes here and only the extension does, so the table goes without foreign
-- keys and checks. The registrar's account, which is written with it, has the foreign key.
CREATE TABLE epp.ledger (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    at timestamptz NOT NULL,
    posted_at timestamptz NOT NULL,
    registrar text COLLATE "C" NOT NULL,
    kind text NOT NULL,
    amount numeric NOT NULL,
    currency text NOT NULL,
    command text,
    name epp.domain_name,
    period epp.period,
    item text,
    class text,
    description text,
    lang text,
    refundable boolean NOT NULL DEFAULT false,
    reverses bigint,
    svtrid text,
    reference text,
    note text
);
CREATE INDEX ledger_registrar_posted_at ON epp.ledger (registrar, posted_at);
CREATE UNIQUE INDEX ledger_row_is_reversed_once ON epp.ledger (reverses) WHERE reverses IS NOT NULL;
COMMENT ON TABLE epp.ledger IS 'Every movement of money, append-only. Charges are negative';
COMMENT ON COLUMN epp.ledger.at IS 'When the event fell due';
COMMENT ON COLUMN epp.ledger.posted_at IS 'When the row was written';
COMMENT ON COLUMN epp.ledger.kind IS 'One of charge, refund, deposit and adjustment';
COMMENT ON COLUMN epp.ledger.reverses IS 'The id of the charge that a refund gives back';

CREATE TRIGGER ledger_is_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON epp.ledger
FOR EACH STATEMENT EXECUTE FUNCTION epp_internal.forbid('Post a correction with epp.adjust().');
ALTER TABLE epp.ledger ENABLE ALWAYS TRIGGER ledger_is_append_only;

ALTER TABLE epp.registrar ADD CONSTRAINT registrar_id_currency UNIQUE (id, currency);

-- The sum of each registrar's ledger, from its first row on. The spare room lets the many versions
-- of a busy row stay on one page.
CREATE TABLE epp_internal.account (
    registrar text COLLATE "C" PRIMARY KEY,
    currency text NOT NULL,
    balance numeric NOT NULL,

    CONSTRAINT registrar_with_ledger_rows_keeps_its_id_and_currency
        FOREIGN KEY (registrar, currency) REFERENCES epp.registrar (id, currency)
) WITH (fillfactor = 20);

-- The references that have been used. One may stand for several ledger rows, or for none.
CREATE TABLE epp_internal.used_reference (
    registrar text COLLATE "C",
    series text, -- "payment" or "charge"
    reference text COLLATE "C",

    PRIMARY KEY (registrar, series, reference)
);

CREATE FUNCTION epp.balance(registrar text) RETURNS numeric AS 'MODULE_PATHNAME', 'epp_balance'
LANGUAGE c STRICT SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.balance(text) IS 'The sum of a registrar''s ledger';

CREATE FUNCTION epp.deposit(registrar text, amount numeric, note text DEFAULT NULL,
                            reference text DEFAULT NULL)
RETURNS numeric AS 'MODULE_PATHNAME', 'epp_deposit'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.deposit(text, numeric, text, text) IS
    'Adds a payment, once for each reference, and returns the balance';

CREATE FUNCTION epp.adjust(registrar text, amount numeric, note text DEFAULT NULL,
                           reference text DEFAULT NULL)
RETURNS numeric AS 'MODULE_PATHNAME', 'epp_adjust'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.adjust(text, numeric, text, text) IS
    'Adds a correction of either sign, once for each reference, and returns the balance';

CREATE FUNCTION epp.charge(client text, name text, command text, period epp.period DEFAULT NULL,
                           reference text DEFAULT NULL, custom_name text DEFAULT NULL)
RETURNS numeric AS 'MODULE_PATHNAME', 'epp_charge'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.charge(text, text, text, epp.period, text, text) IS
    'Bills what a registry did without a command, past any credit limit, and returns the amount';

-- The opening balance is reckoned back from the account, so that a recent month costs the same
-- however long the history before it. One statement reads both, and so under one snapshot.
CREATE FUNCTION epp.statement(registrar text, first_day date, last_day date)
RETURNS TABLE (posted_at timestamptz, id bigint, kind text, command text, name epp.domain_name,
               description text, reference text, amount numeric, balance numeric, currency text)
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    opens timestamptz := first_day::timestamp AT TIME ZONE 'UTC';
    closes timestamptz := (last_day + 1)::timestamp AT TIME ZONE 'UTC';
    own_currency text := (SELECT r.currency FROM epp.registrar r WHERE r.id = registrar);
BEGIN
    IF own_currency IS NULL THEN
        RAISE 'there is no registrar "%"', registrar USING ERRCODE = 'invalid_parameter_value';
    END IF;
    IF (first_day <= last_day) IS NOT TRUE THEN
        RAISE 'a statement needs a first day that is not after its last'
            USING ERRCODE = 'invalid_parameter_value';
    END IF;

    RETURN QUERY
    WITH opening AS (
        SELECT coalesce((SELECT a.balance FROM epp_internal.account a
                         WHERE a.registrar = statement.registrar), 0)
               - coalesce(sum(l.amount), 0) AS balance
        FROM epp.ledger l
        WHERE l.registrar = statement.registrar AND l.posted_at >= opens
    ), line AS (
        SELECT 1 AS part, opens AS posted_at, NULL::bigint AS id, 'opening' AS kind,
               NULL AS command, NULL::epp.domain_name AS name, NULL AS description,
               NULL AS reference, NULL::numeric AS amount
        UNION ALL
        SELECT 2, l.posted_at, l.id, l.kind, l.command, l.name,
               coalesce(l.note, l.description, l.item), coalesce(l.reference, l.svtrid), l.amount
        FROM epp.ledger l
        WHERE l.registrar = statement.registrar AND l.posted_at >= opens AND l.posted_at < closes
        UNION ALL
        SELECT 3, closes, NULL, 'closing', NULL, NULL, NULL, NULL, NULL
    )
    SELECT l.posted_at, l.id, l.kind, l.command, l.name, l.description, l.reference, l.amount,
           o.balance + coalesce(sum(l.amount) OVER (ORDER BY l.part, l.posted_at, l.id), 0),
           own_currency
    FROM line l, opening o
    ORDER BY l.part, l.posted_at, l.id;
END
$$;
COMMENT ON FUNCTION epp.statement(text, date, date) IS
    'A registrar''s ledger rows posted on a range of UTC days, between opening and closing balance';

CREATE TABLE epp_internal.unpriced_renewal (
    at timestamptz NOT NULL,
    name epp.domain_name NOT NULL,
    registrar text COLLATE "C" NOT NULL,
    period epp.period NOT NULL,
    reason text NOT NULL
);

CREATE VIEW epp.unpriced_renewal AS
SELECT at, name, registrar, period, reason FROM epp_internal.unpriced_renewal;
COMMENT ON VIEW epp.unpriced_renewal IS
    'Auto-renewals that were free for want of a price. Delete those that have been dealt with';

CALL epp_internal.declare_dumped('epp.ledger', 'epp_internal.account',
    'epp_internal.used_reference', 'epp_internal.unpriced_renewal');
CALL epp_internal.allow('operator', 'SELECT', 'epp.ledger');
CALL epp_internal.allow('operator', 'SELECT, DELETE', 'epp.unpriced_renewal');
CALL epp_internal.allow_calls('operator', 'epp.balance', 'epp.deposit', 'epp.adjust', 'epp.charge',
    'epp.statement');

-- Grace periods (RFC 3915). Every create writes here and only the extension does, so the table
-- goes without foreign keys and checks.
CREATE TABLE epp_internal.grace (
    starts_at timestamptz NOT NULL,
    ends_at timestamptz NOT NULL,
    old_expiry timestamptz,
    period epp.period,
    name epp.domain_name NOT NULL,
    kind text NOT NULL, -- its rgpStatus
    charges bigint[] NOT NULL -- ids in epp.ledger
);
CREATE INDEX grace_name ON epp_internal.grace (name);
CREATE INDEX grace_ends_at ON epp_internal.grace (ends_at);

CALL epp_internal.declare_dumped('epp_internal.grace');

-- What billing keeps of transfers and applications until they end. It is keyed by name and by
-- application id, so that it serves a registry with tables of its own too.

CREATE TABLE epp_internal.held_transfer (
    name epp.domain_name PRIMARY KEY,
    registrar text COLLATE "C" NOT NULL -- the gaining one
        REFERENCES epp.registrar ON UPDATE CASCADE ON DELETE CASCADE,
    period epp.period NOT NULL,
    charges bigint[] NOT NULL -- ids in epp.ledger
);

CREATE TABLE epp_internal.held_application (
    id text COLLATE "C" PRIMARY KEY,
    period epp.period NOT NULL,
    svtrid text,
    charges bigint[] NOT NULL
);

-- Fees that were agreed with an application, and are charged at its allocation.
CREATE TABLE epp_internal.delayed_fee (
    application text COLLATE "C",
    item text COLLATE "C",
    registrar text COLLATE "C" NOT NULL,
    amount numeric NOT NULL,
    currency text NOT NULL,
    class text NOT NULL,
    description text,
    lang text,
    refundable boolean NOT NULL,

    PRIMARY KEY (application, item),
    CONSTRAINT registrar_with_delayed_fees_keeps_its_id_and_currency
        FOREIGN KEY (registrar, currency) REFERENCES epp.registrar (id, currency)
);

CALL epp_internal.declare_dumped('epp_internal.held_transfer', 'epp_internal.held_application',
    'epp_internal.delayed_fee');

-- The built-in registry: domains, hosts and contacts (RFC 5731 to 5733).
--
-- One C trigger on each table stands in for check constraints, which would be prepared afresh for
-- every statement. On insert it checks only what no configuration can change, and fills only what
-- is NULL, so a restore passes through it unchanged.

CREATE SEQUENCE epp_internal.roid_number;

CREATE TYPE epp.postal_info AS (
    name text,
    org text,
    street text[],
    city text,
    sp text,
    pc text,
    cc text
);
COMMENT ON TYPE epp.postal_info IS 'A name and postal address of a contact or an organization';

-- What a domain create asks for. A table keeps it with (LIKE epp_internal.domain_spec).
CREATE TYPE epp_internal.domain_spec AS (
    period epp.period,
    registrant text,
    admin_contacts text[],
    billing_contacts text[],
    tech_contacts text[],
    name_servers epp.domain_name[],
    host_attributes boolean, -- whether they came as <domain:hostAttr>
    glue text[], -- 'ns1.a.example 192.0.2.1', from the host attributes of an external zone
    auth_hash bytea,
    dnssec text[],
    max_sig_life int
);

CREATE TABLE epp.domain (
    name epp.domain_name PRIMARY KEY,
    zone epp.domain_name NOT NULL CONSTRAINT domain_is_in_a_zone REFERENCES epp.zone,
    roid text NOT NULL,
    registrar text COLLATE "C" NOT NULL CONSTRAINT domain_has_a_sponsor REFERENCES epp.registrar,
    statuses text[] NOT NULL DEFAULT '{}',
    status_notes text[] NOT NULL DEFAULT '{}',
    created_by text COLLATE "C" NOT NULL,
    created_at timestamptz NOT NULL,
    updated_by text COLLATE "C",
    updated_at timestamptz,
    transferred_at timestamptz,
    expires_at timestamptz NOT NULL,
    auth_hash bytea,
    dnssec text[] NOT NULL DEFAULT '{}',
    max_sig_life int,
    transfer_status text,
    transfer_to text COLLATE "C",
    transfer_from text COLLATE "C",
    transfer_requested_at timestamptz,
    transfer_action_at timestamptz,
    transfer_period epp.period,
    transfer_expires_at timestamptz,
    deleted_at timestamptz,
    redemption_ends_at timestamptz,
    restore_ends_at timestamptz,
    purge_at timestamptz,
    delete_cltrid text,
    delete_svtrid text,
    due_at timestamptz NOT NULL
);
-- The predicate keeps a plan that was made for a tiny table from looking names up in this index.
CREATE INDEX domain_due ON epp.domain (due_at, name) WHERE due_at IS NOT NULL;
COMMENT ON TABLE epp.domain IS 'The registered names (RFC 5731)';
COMMENT ON COLUMN epp.domain.status_notes IS 'Such as "serverHold: Why" or "clientHold/de: Warum"';
COMMENT ON COLUMN epp.domain.dnssec IS 'DS or DNSKEY records, as a zone file has them';
COMMENT ON COLUMN epp.domain.transfer_action_at IS
    'When the latest transfer ended, or will be approved if nobody answers';
COMMENT ON COLUMN epp.domain.restore_ends_at IS 'When a restore request lapses without its report';
COMMENT ON COLUMN epp.domain.due_at IS 'When epp.run_due() next has work on it; kept by the server';

CREATE TABLE epp.host (
    name epp.domain_name PRIMARY KEY,
    domain epp.domain_name CONSTRAINT host_is_under_a_domain REFERENCES epp.domain,
    roid text COLLATE "C" NOT NULL CONSTRAINT host_roid_is_unique UNIQUE,
    registrar text COLLATE "C" NOT NULL CONSTRAINT host_has_a_sponsor REFERENCES epp.registrar,
    statuses text[] NOT NULL DEFAULT '{}',
    status_notes text[] NOT NULL DEFAULT '{}',
    created_by text COLLATE "C" NOT NULL,
    created_at timestamptz NOT NULL,
    updated_by text COLLATE "C",
    updated_at timestamptz,
    transferred_at timestamptz,
    addresses inet[] NOT NULL DEFAULT '{}'
);
CREATE INDEX host_domain ON epp.host (domain) WHERE domain IS NOT NULL;
COMMENT ON TABLE epp.host IS 'Name servers (RFC 5732)';
COMMENT ON COLUMN epp.host.domain IS 'The domain that it lies under, or NULL for an external host';

CREATE TABLE epp.contact (
    id text COLLATE "C" PRIMARY KEY,
    roid text NOT NULL,
    registrar text COLLATE "C" NOT NULL CONSTRAINT contact_has_a_sponsor REFERENCES epp.registrar,
    statuses text[] NOT NULL DEFAULT '{}',
    status_notes text[] NOT NULL DEFAULT '{}',
    created_by text COLLATE "C" NOT NULL,
    created_at timestamptz NOT NULL,
    updated_by text COLLATE "C",
    updated_at timestamptz,
    transferred_at timestamptz,
    auth_hash bytea,
    postal_int epp.postal_info,
    postal_loc epp.postal_info,
    voice text,
    voice_ext text,
    fax text,
    fax_ext text,
    email text NOT NULL,
    disclose_flag boolean,
    disclose text[] NOT NULL DEFAULT '{}',
    transfer_status text,
    transfer_to text COLLATE "C",
    transfer_from text COLLATE "C",
    transfer_requested_at timestamptz,
    transfer_action_at timestamptz
);
CREATE INDEX contact_due ON epp.contact (transfer_action_at, id) WHERE transfer_status = 'pending';
COMMENT ON TABLE epp.contact IS 'Contacts (RFC 5733)';
COMMENT ON COLUMN epp.contact.disclose IS 'What disclose_flag applies to: "voice", "name:int"...';

-- Who uses a contact or host. A host is known by its ROID, so that a rename touches no link.
-- The modules that own applications and organizations add the foreign keys of those columns.
CREATE TABLE epp_internal.link (
    domain epp.domain_name REFERENCES epp.domain ON UPDATE CASCADE ON DELETE CASCADE,
    application text COLLATE "C",
    org text COLLATE "C",
    applicant text COLLATE "C", -- the sponsor of the application
    role text NOT NULL,
    role_name text,
    contact text COLLATE "C" CONSTRAINT link_is_to_a_contact REFERENCES epp.contact,
    host text COLLATE "C" CONSTRAINT link_is_to_a_host REFERENCES epp.host (roid),
    position int NOT NULL
);
CREATE INDEX link_domain ON epp_internal.link (domain) WHERE domain IS NOT NULL;
CREATE INDEX link_application ON epp_internal.link (application) WHERE application IS NOT NULL;
CREATE INDEX link_org ON epp_internal.link (org) WHERE org IS NOT NULL;
CREATE INDEX link_contact ON epp_internal.link (contact) WHERE contact IS NOT NULL;
CREATE INDEX link_host ON epp_internal.link (host) WHERE host IS NOT NULL;

CREATE VIEW epp.domain_contact AS
SELECT domain, role, contact
FROM epp_internal.link
WHERE domain IS NOT NULL AND contact IS NOT NULL;
COMMENT ON VIEW epp.domain_contact IS 'The registrant and other contacts of each domain';

CREATE VIEW epp.name_server AS
SELECT link.domain, host.name AS host
FROM epp_internal.link JOIN epp.host ON host.roid = link.host
WHERE link.domain IS NOT NULL;
COMMENT ON VIEW epp.name_server IS 'The hosts to which each domain is delegated';

-- It has no foreign key: a report outlives its domain.
CREATE TABLE epp.restore_report (
    at timestamptz NOT NULL,
    name epp.domain_name NOT NULL,
    roid text NOT NULL,
    registrar text COLLATE "C" NOT NULL,
    svtrid text NOT NULL,
    report text NOT NULL
);
CREATE INDEX restore_report_roid ON epp.restore_report (roid);
COMMENT ON TABLE epp.restore_report IS
    'The <rgp:report> of each completed restore, and its corrections (RFC 3915)';

CALL epp_internal.declare_dumped('epp_internal.roid_number', 'epp.domain', 'epp.host',
    'epp.contact', 'epp_internal.link', 'epp.restore_report');
CALL epp_internal.allow('operator', 'SELECT, UPDATE, DELETE', 'epp.domain', 'epp.host',
    'epp.contact');
CALL epp_internal.allow('operator', 'SELECT', 'epp.domain_contact', 'epp.name_server');
CALL epp_internal.allow('operator', 'SELECT, DELETE', 'epp.restore_report');

-- The triggers of domains, hosts and contacts. "guard" keeps the invariants; the two others tell
-- registrars and services of an operator's own SQL.

CREATE FUNCTION epp_internal.guard_domain() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_guard_domain'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE FUNCTION epp_internal.guard_host() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_guard_host'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE FUNCTION epp_internal.guard_contact() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_guard_contact'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE FUNCTION epp_internal.report_change() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_report_change'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE TRIGGER guard BEFORE INSERT OR UPDATE ON epp.domain
    FOR EACH ROW EXECUTE FUNCTION epp_internal.guard_domain();
CREATE TRIGGER report_last_state BEFORE DELETE ON epp.domain
    FOR EACH ROW EXECUTE FUNCTION epp_internal.report_change();
CREATE TRIGGER report_change AFTER UPDATE OR DELETE ON epp.domain
    FOR EACH ROW EXECUTE FUNCTION epp_internal.report_change();

CREATE TRIGGER guard BEFORE INSERT OR UPDATE ON epp.host
    FOR EACH ROW EXECUTE FUNCTION epp_internal.guard_host();
CREATE TRIGGER report_last_state BEFORE DELETE ON epp.host
    FOR EACH ROW EXECUTE FUNCTION epp_internal.report_change();
CREATE TRIGGER report_change AFTER UPDATE OR DELETE ON epp.host
    FOR EACH ROW EXECUTE FUNCTION epp_internal.report_change();

CREATE TRIGGER guard BEFORE INSERT OR UPDATE ON epp.contact
    FOR EACH ROW EXECUTE FUNCTION epp_internal.guard_contact();
CREATE TRIGGER report_last_state BEFORE DELETE ON epp.contact
    FOR EACH ROW EXECUTE FUNCTION epp_internal.report_change();
CREATE TRIGGER report_change AFTER UPDATE OR DELETE ON epp.contact
    FOR EACH ROW EXECUTE FUNCTION epp_internal.report_change();

-- Maintenance notifications (RFC 9167).

CREATE TYPE epp.maintenance_system AS (name text, host text, impact text);
COMMENT ON TYPE epp.maintenance_system IS 'A system that a maintenance event affects';

CREATE TYPE epp.maintenance_description AS (body text, lang text, type text);
COMMENT ON TYPE epp.maintenance_description IS 'A description of a maintenance event';

-- For the constraints.

-- A host name or an IP address.
CREATE FUNCTION epp_internal.is_host(value text) RETURNS boolean
AS 'MODULE_PATHNAME', 'epp_is_host' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

CREATE FUNCTION epp_internal.are_named(systems epp.maintenance_system[]) RETURNS boolean
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN NOT EXISTS (SELECT FROM unnest(systems)
                   WHERE epp_internal.is_token(name, 1, 255) IS NOT TRUE);

CREATE FUNCTION epp_internal.have_good_hosts(systems epp.maintenance_system[]) RETURNS boolean
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN NOT EXISTS (SELECT FROM unnest(systems) WHERE NOT epp_internal.is_host(host));

CREATE FUNCTION epp_internal.have_impacts(systems epp.maintenance_system[]) RETURNS boolean
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN NOT EXISTS (SELECT FROM unnest(systems)
                   WHERE impact IN ('full', 'partial', 'none') IS NOT TRUE);

CREATE FUNCTION epp_internal.have_bodies(descriptions epp.maintenance_description[], max_length int)
RETURNS boolean LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN (SELECT every(epp_internal.is_xml_text(body) IS TRUE) AND sum(length(body)) <= max_length
        FROM unnest(descriptions));

CREATE FUNCTION epp_internal.have_good_langs(descriptions epp.maintenance_description[])
RETURNS boolean LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN NOT EXISTS (SELECT FROM unnest(descriptions)
                   WHERE length(lang) > 255 OR NOT epp_internal.is_language(lang));

CREATE FUNCTION epp_internal.have_good_types(descriptions epp.maintenance_description[])
RETURNS boolean LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN NOT EXISTS (SELECT FROM unnest(descriptions) WHERE type NOT IN ('plain', 'html'));

-- Who sees what (section 7). An event's NULL tlds and a registrar's NULL zones both mean all.

CREATE FUNCTION epp_internal.concerns(tlds epp.domain_name[], zones epp.domain_name[])
RETURNS boolean LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN coalesce(tlds && zones, true);

CREATE FUNCTION epp_internal.own_tlds(tlds epp.domain_name[], zones epp.domain_name[])
RETURNS epp.domain_name[] LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN tlds IS NULL OR zones IS NULL THEN coalesce(tlds, zones)
            ELSE ARRAY(SELECT tld FROM unnest(tlds) WITH ORDINALITY AS listed (tld, place)
                       WHERE tld IN (SELECT unnest(zones)) ORDER BY place) END;

-- Sorted as text, since pg_upgrade creates this function before the names' operator class.
CREATE FUNCTION epp_internal.all_zones() RETURNS epp.domain_name[]
LANGUAGE sql STABLE PARALLEL SAFE
RETURN ARRAY(SELECT name FROM epp.zone ORDER BY name::text COLLATE "C");

-- When an event's courtesy or end message falls due, or NULL if both have been queued.
CREATE FUNCTION epp_internal.next_notice(stage text, starts_at timestamptz, ends_at timestamptz,
                                         remind_before interval, created_at timestamptz)
RETURNS timestamptz LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE
    WHEN stage = 'announced' AND remind_before IS NOT NULL THEN
        greatest(created_at, (starts_at AT TIME ZONE 'UTC' - remind_before) AT TIME ZONE 'UTC')
    WHEN stage IN ('announced', 'reminded') THEN greatest(created_at, ends_at)
END;

CREATE TABLE epp_internal.maintenance (
    id text COLLATE "C" PRIMARY KEY DEFAULT epp_internal.new_uuid(),
    name text,
    types text[],
    systems epp.maintenance_system[] NOT NULL,
    environment text NOT NULL DEFAULT 'production',
    environment_name text,
    starts_at timestamptz NOT NULL,
    ends_at timestamptz NOT NULL,
    reason text NOT NULL DEFAULT 'planned',
    detail text,
    descriptions epp.maintenance_description[],
    tlds epp.domain_name[],
    reconnect boolean NOT NULL DEFAULT false,
    code_change boolean NOT NULL DEFAULT false,
    remind_before interval,
    created_at timestamptz NOT NULL,
    updated_at timestamptz,

    -- The id in sattler-09, which allows only UUIDs.
    uuid text COLLATE "C" NOT NULL,

    -- How far its messages have got. A row that comes through the view is "new" until its
    -- statement ends. A dumped row never is, so a restore fires neither insert trigger.
    stage text NOT NULL DEFAULT 'new',

    CONSTRAINT maintenance_id_is_a_token CHECK (epp_internal.is_token(id, 1, 255)),
    CONSTRAINT maintenance_name_is_a_token CHECK (epp_internal.is_token(name, 1, 1000)),
    CONSTRAINT maintenance_types_are_up_to_100_tokens
        CHECK (cardinality(types) <= 100 AND epp_internal.are_tokens(types, 1, 255)),
    CONSTRAINT maintenance_systems_is_a_list_of_1_to_500
        CHECK (cardinality(systems) BETWEEN 1 AND 500 AND epp_internal.is_list(systems)),
    CONSTRAINT maintenance_systems_name_is_a_token CHECK (epp_internal.are_named(systems)),
    CONSTRAINT maintenance_systems_host_is_a_name_or_address
        CHECK (epp_internal.have_good_hosts(systems)),
    CONSTRAINT maintenance_systems_impact_is_full_partial_or_none
        CHECK (epp_internal.have_impacts(systems)),
    CONSTRAINT maintenance_environment_is_known
        CHECK (environment IN ('production', 'ote', 'staging', 'dev', 'custom')),
    CONSTRAINT maintenance_environment_name_is_a_token
        CHECK (epp_internal.is_token(environment_name, 1, 255)),
    CONSTRAINT maintenance_starts_at_is_in_years_1_to_9999
        CHECK (starts_at >= '0001-01-01Z' AND starts_at < '10000-01-01Z'),
    CONSTRAINT maintenance_ends_at_is_in_years_1_to_9999 CHECK (ends_at < '10000-01-01Z'),
    CONSTRAINT maintenance_ends_at_is_after_starts_at CHECK (ends_at > starts_at),
    CONSTRAINT maintenance_reason_is_planned_or_emergency
        CHECK (reason IN ('planned', 'emergency')),
    CONSTRAINT maintenance_detail_is_a_uri
        CHECK (length(detail) <= 8000 AND epp_internal.is_uri(detail)),
    CONSTRAINT maintenance_descriptions_is_a_list_of_up_to_100
        CHECK (cardinality(descriptions) <= 100 AND epp_internal.is_list(descriptions)),
    CONSTRAINT maintenance_descriptions_are_text_of_up_to_100000_characters
        CHECK (epp_internal.have_bodies(descriptions, 100000)),
    CONSTRAINT maintenance_descriptions_lang_is_a_language_tag
        CHECK (epp_internal.have_good_langs(descriptions)),
    CONSTRAINT maintenance_descriptions_type_is_plain_or_html
        CHECK (epp_internal.have_good_types(descriptions)),
    CONSTRAINT maintenance_tlds_is_null_or_a_list_of_1_to_10000
        CHECK (cardinality(tlds) BETWEEN 1 AND 10000 AND epp_internal.is_list(tlds)),
    CONSTRAINT maintenance_remind_before_is_a_wait CHECK (epp_internal.is_wait(remind_before)),
    CONSTRAINT maintenance_stage_is_known CHECK (stage IN ('new', 'announced', 'reminded', 'ended'))
);
CREATE UNIQUE INDEX maintenance_id_is_a_distinct_uuid ON epp_internal.maintenance (lower(uuid));
CREATE INDEX maintenance_next_notice ON epp_internal.maintenance (
    epp_internal.next_notice(stage, starts_at, ends_at, remind_before, created_at), id);

-- PostgreSQL itself updates this view, so row locks, RETURNING and ON CONFLICT work as on a table.
CREATE VIEW epp.maintenance AS
SELECT id, name, types, systems, environment, environment_name, starts_at, ends_at, reason, detail,
       descriptions, tlds, reconnect, code_change, remind_before, created_at, updated_at
FROM epp_internal.maintenance;
COMMENT ON VIEW epp.maintenance IS
    'Maintenance events (RFC 9167). Each insert, update and delete is told to the registrars';

CREATE FUNCTION epp_internal.stamp_maintenance() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_stamp_maintenance' LANGUAGE c;

CREATE FUNCTION epp_internal.announce_maintenance() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_announce_maintenance'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE TRIGGER stamp_new BEFORE INSERT ON epp_internal.maintenance
FOR EACH ROW WHEN (NEW.stage = 'new') EXECUTE FUNCTION epp_internal.stamp_maintenance();

CREATE TRIGGER stamp_change BEFORE UPDATE ON epp_internal.maintenance
FOR EACH ROW EXECUTE FUNCTION epp_internal.stamp_maintenance();

CREATE TRIGGER announce_new AFTER INSERT ON epp_internal.maintenance
FOR EACH ROW WHEN (NEW.stage = 'new') EXECUTE FUNCTION epp_internal.announce_maintenance();

CREATE TRIGGER announce_change AFTER UPDATE OR DELETE ON epp_internal.maintenance
FOR EACH ROW EXECUTE FUNCTION epp_internal.announce_maintenance();

-- Reading frames.

CREATE TYPE epp.parsed_maintenance AS (
    id text,
    name text,
    types text[],
    systems epp.maintenance_system[],
    environment text,
    environment_name text,
    starts_at timestamptz,
    ends_at timestamptz,
    reason text,
    detail text,
    descriptions epp.maintenance_description[],
    tlds text[],
    reconnect boolean,
    code_change boolean,
    created_at timestamptz,
    updated_at timestamptz,
    poll_type text,
    status text,
    name_lang text,
    type_langs text[],
    address_types text[],
    environment_text text
);
COMMENT ON TYPE epp.parsed_maintenance IS 'A row of epp.parse_maintenance()';

CREATE FUNCTION epp.parse_maintenance(frame epp.frame) RETURNS SETOF epp.parsed_maintenance
AS 'MODULE_PATHNAME', 'epp_parse_maintenance' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE ROWS 1;
COMMENT ON FUNCTION epp.parse_maintenance(epp.frame) IS
    'The maintenance events of a command or response, in any version';

CREATE FUNCTION epp.parse_maintenance(frame text) RETURNS SETOF epp.parsed_maintenance
AS 'MODULE_PATHNAME', 'epp_parse_maintenance' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE ROWS 1;
COMMENT ON FUNCTION epp.parse_maintenance(text) IS
    'The maintenance events of a command or response that may carry unknown extensions';

CALL epp_internal.declare_dumped('epp_internal.maintenance');
CALL epp_internal.allow('operator', 'SELECT, INSERT, UPDATE, DELETE', 'epp.maintenance');
CALL epp_internal.allow_calls('public', 'epp.parse_maintenance', 'epp_internal.is_host',
    'epp_internal.are_named', 'epp_internal.have_good_hosts',
    'epp_internal.have_impacts', 'epp_internal.have_bodies', 'epp_internal.have_good_langs',
    'epp_internal.have_good_types', 'epp_internal.next_notice');

-- Organizations (RFC 8543) and the references to them (RFC 8544).
--
-- A restore must bring back links that could not be made today. So the dumped tables check no
-- new link on insert: the triggers of the views over them do. Nor has either kind of link a foreign
-- key. The parent's would make pg_dump warn, and a reference's would be checked by a plan that
-- reads the whole table once one organization has most of the references.

CREATE TYPE epp.org_role AS (type text, statuses text[], id text);
COMMENT ON TYPE epp.org_role IS 'A role of an organization, with the statuses that were set on it';

CREATE TYPE epp.org_contact AS (type text, type_name text, id text, external boolean);
COMMENT ON TYPE epp.org_contact IS
    'A contact of an organization. An external one is not looked up in epp.contact';

-- The columns stand in the order of ORG_VALUES in src/org/org.h.
CREATE TABLE epp_internal.org (
    id text COLLATE "C" CONSTRAINT org_id_is_unique PRIMARY KEY,
    roid text COLLATE "C" NOT NULL CONSTRAINT org_roid_is_unique UNIQUE,
    registrar text COLLATE "C" CONSTRAINT org_sponsor_is_a_registrar REFERENCES epp.registrar,
    parent text COLLATE "C",
    statuses text[] NOT NULL,
    roles epp.org_role[] NOT NULL,
    postal_int epp.postal_info,
    postal_loc epp.postal_info,
    voice text,
    voice_ext text,
    fax text,
    fax_ext text,
    email text,
    url text,
    contacts epp.org_contact[] NOT NULL,
    created_by text COLLATE "C" NOT NULL,
    created_at timestamptz NOT NULL,
    updated_by text COLLATE "C",
    updated_at timestamptz,

    CONSTRAINT org_arrays_are_lists CHECK (
        epp_internal.is_list(statuses) AND epp_internal.is_list(roles)
        AND epp_internal.is_list(contacts)),
    CONSTRAINT org_url_is_a_uri CHECK (length(url) <= 8000 AND epp_internal.is_uri(url)),
    CONSTRAINT org_clients_are_3_to_16_characters CHECK (
        epp_internal.is_token(created_by, 3, 16) AND epp_internal.is_token(updated_by, 3, 16)),
    CONSTRAINT org_times_are_within_the_calendar CHECK (
        least(created_at, updated_at) >= '0001-01-01 00:00Z'
        AND greatest(created_at, updated_at) < '10000-01-01 00:00Z')
);
CREATE INDEX org_parent ON epp_internal.org (parent) WHERE parent IS NOT NULL;

ALTER TABLE epp_internal.link ADD CONSTRAINT link_is_of_an_org
    FOREIGN KEY (org) REFERENCES epp_internal.org ON DELETE CASCADE;

CREATE VIEW epp.org AS SELECT * FROM epp_internal.org;
COMMENT ON VIEW epp.org IS 'Resellers, privacy proxies and other organizations (RFC 8543)';
COMMENT ON COLUMN epp.org.registrar IS 'The sponsor, or NULL if the registry manages it';
COMMENT ON COLUMN epp.org.statuses IS 'Those that were set: ok and linked are derived';

CREATE FUNCTION epp_internal.org_create() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_org_create'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE FUNCTION epp_internal.org_before_row() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_org_before_row'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE FUNCTION epp_internal.org_after_row() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_org_after_row'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE FUNCTION epp_internal.org_lock_tree() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_org_lock_tree'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE TRIGGER create_org INSTEAD OF INSERT ON epp.org
FOR EACH ROW EXECUTE FUNCTION epp_internal.org_create();

CREATE TRIGGER check_row BEFORE INSERT OR UPDATE OR DELETE ON epp_internal.org
FOR EACH ROW EXECUTE FUNCTION epp_internal.org_before_row();

CREATE TRIGGER check_links AFTER UPDATE OR DELETE ON epp_internal.org
FOR EACH ROW EXECUTE FUNCTION epp_internal.org_after_row();

CREATE TRIGGER lock_tree BEFORE UPDATE OF parent ON epp_internal.org
FOR EACH STATEMENT EXECUTE FUNCTION epp_internal.org_lock_tree();

-- Keyed by kind and name, since the object may be in a registry's own tables.
CREATE TABLE epp_internal.org_reference (
    kind text COLLATE "C" NOT NULL,
    name text COLLATE "C" NOT NULL,
    role text COLLATE "C" NOT NULL,
    org text COLLATE "C" NOT NULL,

    CONSTRAINT org_reference_one_per_role PRIMARY KEY (name, kind, role)
);
CREATE INDEX org_reference_org ON epp_internal.org_reference (org, role);

CREATE VIEW epp.org_reference AS SELECT * FROM epp_internal.org_reference;
COMMENT ON VIEW epp.org_reference IS
    'The organizations of domains, hosts, contacts and launch applications (RFC 8544)';

CREATE FUNCTION epp_internal.org_reference_insert() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_org_reference_insert'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE FUNCTION epp_internal.org_reference_update() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_org_reference_update'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;

CREATE TRIGGER create_reference INSTEAD OF INSERT ON epp.org_reference
FOR EACH ROW EXECUTE FUNCTION epp_internal.org_reference_insert();

CREATE TRIGGER check_link BEFORE UPDATE OF role, org ON epp_internal.org_reference
FOR EACH ROW EXECUTE FUNCTION epp_internal.org_reference_update();

CALL epp_internal.declare_dumped('epp_internal.org', 'epp_internal.org_reference');
CALL epp_internal.allow('operator', 'SELECT, INSERT, UPDATE, DELETE', 'epp.org');
CALL epp_internal.allow('operator', 'SELECT, INSERT, UPDATE (role, org), DELETE',
    'epp.org_reference');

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

-- A registry that keeps its own domain tables.

CREATE FUNCTION epp.before_command(client text, frame text, services text[] DEFAULT NULL)
RETURNS text AS 'MODULE_PATHNAME', 'epp_before_command'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.before_command(text, text, text[]) IS
    'The final response to a command, or NULL if the registry''s own logic is to run it';

CREATE FUNCTION epp.after_command(client text, frame text, response text,
                                  services text[] DEFAULT NULL)
RETURNS text AS 'MODULE_PATHNAME', 'epp_after_command'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.after_command(text, text, text, text[]) IS
    'Charges, records and logs what the registry''s own logic did, and completes its response';

CREATE FUNCTION epp.record_event(name text, event text, object text DEFAULT 'domain')
RETURNS void AS 'MODULE_PATHNAME', 'epp_record_event'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.record_event(text, text, text) IS
    'Tells of the end of a transfer, or of a purge, that the registry made without a command';

CALL epp_internal.allow_calls('backend', 'epp.before_command', 'epp.after_command');
CALL epp_internal.allow_calls('operator', 'epp.record_event');

-- No change to a zone may strand a domain or an open application.

CREATE FUNCTION epp_internal.guard_zone() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_guard_zone'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off;

CREATE TRIGGER guard BEFORE INSERT OR UPDATE OF name, external ON epp.zone
FOR EACH ROW EXECUTE FUNCTION epp_internal.guard_zone();

-- Views for monitoring. They write nothing, so they work on a standby. Spans are given in hours,
-- since the length of a day depends on the caller's time zone.

CREATE VIEW epp.registrar_activity AS
SELECT registrar,
       count(*) AS commands,
       count(*) FILTER (WHERE code >= 2000) AS refused,
       count(*) FILTER (WHERE code = 2400) AS failed,
       mode() WITHIN GROUP (ORDER BY code) FILTER (WHERE code >= 2000) AS commonest_refusal,
       max(at) AS latest_at
FROM epp.command_log
WHERE at > epp.now() - interval '24 hours'
GROUP BY registrar;
COMMENT ON VIEW epp.registrar_activity IS
    'Each registrar''s transform commands of the last 24 hours';
COMMENT ON COLUMN epp.registrar_activity.failed IS 'The refusals that were the server''s fault';

CREATE VIEW epp.poll_backlog AS
SELECT registrar, count(*) AS messages, min(queued_at) AS oldest_at,
       epp.now() - min(queued_at) AS age
FROM epp_internal.poll_queue
GROUP BY registrar;
COMMENT ON VIEW epp.poll_backlog IS 'The depth and age of each poll queue that is not empty';

-- One branch for each DueWork of the services.
CREATE VIEW epp.overdue_work AS
SELECT object, count(*) AS items, min(due_at) AS oldest_at, epp.now() - min(due_at) AS age
FROM (SELECT 'domain', due_at FROM epp.domain
      UNION ALL
      SELECT 'contact', transfer_action_at FROM epp.contact WHERE transfer_status = 'pending'
      UNION ALL
      SELECT 'maintenance',
             epp_internal.next_notice(stage, starts_at, ends_at, remind_before, created_at)
      FROM epp_internal.maintenance) work (object, due_at)
WHERE due_at <= epp.now()
GROUP BY object;
COMMENT ON VIEW epp.overdue_work IS 'The objects that wait for epp.run_due(), by kind';

-- A registrar without an account has never paid or been charged, as in a registry without prices.
CREATE VIEW epp.low_funds AS
SELECT registrar.id AS registrar, registrar.currency, funds.balance, low_balance, credit_limit,
       funds.balance + credit_limit AS available, week.spent AS spent_last_week
FROM epp.registrar
LEFT JOIN epp_internal.account ON account.registrar = registrar.id,
LATERAL (SELECT coalesce(account.balance, 0) AS balance) funds,
LATERAL (SELECT coalesce(-sum(amount), 0) AS spent
         FROM epp.ledger
         WHERE ledger.registrar = registrar.id AND kind IN ('charge', 'refund')
           AND posted_at > epp.now() - interval '168 hours') week
WHERE funds.balance < low_balance OR account.balance + credit_limit <= greatest(week.spent, 0);
COMMENT ON VIEW epp.low_funds IS
    'Registrars that are below their low_balance, or whose funds would not outlast another week';

-- RFC 9361 has a registry fetch each file daily, and a list is up to 12 hours old when fetched.
CREATE VIEW epp.tmch_problem AS
WITH needed AS (
    SELECT bool_or(coalesce('signed' = ANY (mark_models), phase = 'sunrise')) AS marks,
           bool_or(coalesce(claims, phase = 'claims')) AS claims
    FROM epp.phase
    WHERE during && tstzrange(epp.now(), epp.now() + interval '168 hours')
), problem (file, source, problem, since) AS (
    SELECT 'ca', NULL, 'missing', NULL::timestamptz FROM needed
    WHERE marks AND NOT EXISTS (SELECT FROM epp.tmch_ca)
    UNION ALL
    SELECT 'smdrl', NULL, 'missing', NULL FROM needed
    WHERE marks AND NOT EXISTS (SELECT FROM epp.tmch_list WHERE kind = 'smdrl')
    UNION ALL
    SELECT 'dnl', NULL, 'missing', NULL FROM needed
    WHERE claims AND NOT EXISTS (SELECT FROM epp.tmch_list WHERE kind = 'dnl')
    UNION ALL
    SELECT 'crl', subject, 'missing', NULL FROM epp.tmch_ca WHERE crl IS NULL
    UNION ALL
    SELECT 'ca', subject, 'expired', not_after FROM epp.tmch_ca WHERE not_after < epp.now()
    UNION ALL
    SELECT 'crl', subject, 'expired', crl_next_update FROM epp.tmch_ca
    WHERE crl_next_update < epp.now()
    UNION ALL
    SELECT 'crl', subject, 'stale',
           least(crl_loaded_at + interval '24 hours', crl_next_update - interval '24 hours')
    FROM epp.tmch_ca WHERE crl_next_update >= epp.now()
    UNION ALL
    SELECT kind, validator, 'stale', created_at + interval '36 hours' FROM epp.tmch_list
)
SELECT * FROM problem WHERE since IS NULL OR since < epp.now();
COMMENT ON VIEW epp.tmch_problem IS 'Clearinghouse files that are missing, stale or expired';
COMMENT ON COLUMN epp.tmch_problem.source IS 'A CA''s subject, or a list''s validator';

CALL epp_internal.allow('operator', 'SELECT', 'epp.registrar_activity', 'epp.poll_backlog',
    'epp.overdue_work', 'epp.low_funds', 'epp.tmch_problem');

-- Pruning. Like epp.run_due(), each function does one batch, and is called until it returns 0.

CREATE FUNCTION epp.prune_command_log(older_than interval, max_rows int DEFAULT 10000)
RETURNS bigint AS 'MODULE_PATHNAME', 'epp_prune_command_log'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.prune_command_log(interval, int) IS
    'Deletes a batch of old rows from the command log, oldest first, and counts them';

CREATE FUNCTION epp.prune_poll_messages(older_than interval, max_rows int DEFAULT 10000)
RETURNS bigint AS 'MODULE_PATHNAME', 'epp_prune_poll_messages'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp;
COMMENT ON FUNCTION epp.prune_poll_messages(interval, int) IS
    'Deletes a batch of old messages that were never acknowledged, and counts them';

CALL epp_internal.allow_calls('operator', 'epp.prune_command_log', 'epp.prune_poll_messages');

-- Roles. This file comes last, when every topic has listed its objects in epp_internal.privilege.

CREATE FUNCTION epp_internal.grant_levels(grantee regrole, VARIADIC levels text[]) RETURNS void
LANGUAGE plpgsql SET search_path = pg_catalog, pg_temp AS $$
DECLARE
    granted text;
BEGIN
    IF grantee IS NULL THEN
        RAISE EXCEPTION 'role must not be null' USING ERRCODE = 'null_value_not_allowed';
    END IF;
    FOR granted IN SELECT clause FROM epp_internal.privilege WHERE level = ANY (levels) LOOP
        EXECUTE format('GRANT %s TO %s', granted, grantee);
    END LOOP;
END
$$;

CREATE FUNCTION epp.grant_gateway(role regrole) RETURNS void LANGUAGE sql
RETURN epp_internal.grant_levels(role, 'gateway');
COMMENT ON FUNCTION epp.grant_gateway(regrole) IS 'Gives a role the greeting and sessions alone';

CREATE FUNCTION epp.grant_backend(role regrole) RETURNS void LANGUAGE sql
RETURN epp_internal.grant_levels(role, 'gateway', 'backend');
COMMENT ON FUNCTION epp.grant_backend(regrole) IS 'Lets a role run commands for any registrar';

CREATE FUNCTION epp.grant_operator(role regrole) RETURNS void LANGUAGE sql
RETURN epp_internal.grant_levels(role, 'gateway', 'backend', 'operator');
COMMENT ON FUNCTION epp.grant_operator(regrole) IS
    'Lets a role run commands, configure the registry, read its data and act as its operator';

REVOKE ALL ON ALL ROUTINES IN SCHEMA epp, epp_internal FROM PUBLIC;
REVOKE ALL ON ALL TABLES IN SCHEMA epp, epp_internal FROM PUBLIC;
REVOKE ALL ON ALL SEQUENCES IN SCHEMA epp, epp_internal FROM PUBLIC;

DO $$
DECLARE
    granted text;
BEGIN
    FOR granted IN SELECT clause FROM epp_internal.privilege WHERE level = 'public' LOOP
        EXECUTE format('GRANT %s TO PUBLIC', granted);
    END LOOP;
END
$$;
