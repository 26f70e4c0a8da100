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
