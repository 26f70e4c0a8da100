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
