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
