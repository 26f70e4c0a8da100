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
