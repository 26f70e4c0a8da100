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
