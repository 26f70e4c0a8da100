-- No change to a zone may strand a domain or an open application.

CREATE FUNCTION epp_internal.guard_zone() RETURNS trigger
AS 'MODULE_PATHNAME', 'epp_guard_zone'
LANGUAGE c SECURITY DEFINER SET search_path = pg_catalog, pg_temp SET jit = off;

CREATE TRIGGER guard BEFORE INSERT OR UPDATE OF name, external ON epp.zone
FOR EACH ROW EXECUTE FUNCTION epp_internal.guard_zone();
