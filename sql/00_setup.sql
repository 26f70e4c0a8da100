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
