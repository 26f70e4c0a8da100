-- A small registry with a domain table of its own, to copy and grow. It knows nothing of fees,
-- launch phases or organizations: my.command(), at the end, adds those with two calls.
--
-- It serves check, info, create, renew, delete and immediate transfers, and renews at expiry.

CREATE SCHEMA my;

CREATE TABLE my.domain (
    name epp.domain_name PRIMARY KEY,
    id bigint GENERATED ALWAYS AS IDENTITY,
    sponsor text NOT NULL REFERENCES epp.registrar,
    created_at timestamptz NOT NULL,
    expires_at timestamptz NOT NULL,
    auth_salt uuid NOT NULL DEFAULT gen_random_uuid(),
    auth_hash bytea
);
CREATE INDEX ON my.domain (expires_at);

-- Reading a command

CREATE FUNCTION my.field(frame text, path text) RETURNS text LANGUAGE sql
RETURN btrim((epp.xpath(frame, '/epp:epp/epp:command/*/domain:*/' || path))[1], E' \t\r\n');

CREATE FUNCTION my.zone(domain_name text) RETURNS epp.zone LANGUAGE sql
RETURN (SELECT zone FROM epp.zone WHERE name = substr(domain_name, strpos(domain_name, '.') + 1));

-- The period asked for, or else the zone's default: the one that the extension charges for.
CREATE FUNCTION my.term(frame text, domain_name text) RETURNS interval LANGUAGE sql
RETURN coalesce(
    (nullif(my.field(frame, 'domain:period')::int, 0)
        || my.field(frame, 'domain:period/@unit'))::epp.period,
    (my.zone(domain_name)).default_period)::interval;

CREATE FUNCTION my.latest_expiry(domain_name text) RETURNS timestamptz LANGUAGE sql
RETURN epp.now() + (my.zone(domain_name)).max_term::interval;

-- NULL for an empty password, which then matches nothing.
CREATE FUNCTION my.auth_hash(frame text, salt uuid) RETURNS bytea LANGUAGE sql
RETURN sha256(convert_to(salt || nullif(my.field(frame, 'domain:authInfo/domain:pw'), ''), 'UTF8'));

-- Writing a response. The XML functions escape every value.

CREATE FUNCTION my.data(element text, content xml) RETURNS xml LANGUAGE sql
RETURN format('<d:%1$s xmlns:d="urn:ietf:params:xml:ns:domain-1.0">%2$s</d:%1$s>',
              element, content)::xml;

-- RFC 5731 wants times in UTC, with a Z.
CREATE FUNCTION my.utc(moment timestamptz) RETURNS text LANGUAGE sql
RETURN to_char(moment AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS"Z"');

CREATE FUNCTION my.answer(frame text, code int, data xml = NULL, reason text = NULL) RETURNS text
LANGUAGE sql
RETURN epp.response(code, (epp.parse_command(frame)).cltrid, data, NULL, reason)::text;

-- The commands

CREATE FUNCTION my.check(frame text, names text[]) RETURNS text LANGUAGE sql
RETURN my.answer(frame, 1000, my.data('chkData', (
    SELECT xmlagg(xmlelement(name "d:cd",
                      xmlelement(name "d:name", xmlattributes(d.name IS NULL AS avail), asked),
                      xmlforest(CASE WHEN d.name IS NOT NULL THEN 'In use' END AS "d:reason"))
                  ORDER BY place)
    FROM unnest(names) WITH ORDINALITY AS list (asked, place)
    LEFT JOIN my.domain d ON d.name = asked)));

CREATE FUNCTION my.create(client text, frame text, wanted text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    salt uuid := gen_random_uuid();
    made my.domain;
BEGIN
    INSERT INTO my.domain (name, sponsor, created_at, expires_at, auth_salt, auth_hash)
    VALUES (wanted, client, epp.now(), epp.now() + my.term(frame, wanted),
            salt, my.auth_hash(frame, salt))
    ON CONFLICT DO NOTHING
    RETURNING * INTO made;

    IF NOT FOUND THEN
        RETURN my.answer(frame, 2302, reason => wanted || ' is taken');
    END IF;
    RETURN my.answer(frame, 1000, my.data('creData', xmlforest(
        made.name AS "d:name", my.utc(made.created_at) AS "d:crDate",
        my.utc(made.expires_at) AS "d:exDate")));
END
$$;

CREATE FUNCTION my.info(frame text, held my.domain) RETURNS text LANGUAGE sql
RETURN my.answer(frame, 1000, my.data('infData', xmlconcat(
    xmlforest(held.name AS "d:name", 'D' || held.id || '-MY' AS "d:roid"),
    xmlelement(name "d:status", xmlattributes('inactive' AS s)),
    xmlforest(held.sponsor AS "d:clID", my.utc(held.created_at) AS "d:crDate",
              my.utc(held.expires_at) AS "d:exDate"))));

CREATE FUNCTION my.renew(frame text, held my.domain) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    IF left(my.field(frame, 'domain:curExpDate'), 10) <> to_char(held.expires_at, 'YYYY-MM-DD') THEN
        RETURN my.answer(frame, 2306, reason => 'curExpDate is not the date of expiry');
    ELSIF held.expires_at + my.term(frame, held.name) > my.latest_expiry(held.name) THEN
        RETURN my.answer(frame, 2306, reason => 'the term would be too long');
    END IF;

    UPDATE my.domain SET expires_at = expires_at + my.term(frame, name)
    WHERE name = held.name
    RETURNING * INTO held;
    RETURN my.answer(frame, 1000, my.data('renData', xmlforest(
        held.name AS "d:name", my.utc(held.expires_at) AS "d:exDate")));
END
$$;

CREATE FUNCTION my.transfer(client text, frame text, held my.domain) RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
    expiry timestamptz := held.expires_at + my.term(frame, held.name);
    data xml := my.data('trnData', xmlforest(
        held.name AS "d:name", 'serverApproved' AS "d:trStatus", client AS "d:reID",
        my.utc(epp.now()) AS "d:reDate", held.sponsor AS "d:acID", my.utc(epp.now()) AS "d:acDate",
        my.utc(expiry) AS "d:exDate"));
BEGIN
    IF (epp.parse_command(frame)).op <> 'request' THEN
        RETURN my.answer(frame, 2301, reason => 'transfers here complete at once');
    ELSIF client = held.sponsor THEN
        RETURN my.answer(frame, 2106, reason => 'the domain is already yours');
    ELSIF (my.auth_hash(frame, held.auth_salt) = held.auth_hash) IS NOT TRUE THEN
        RETURN my.answer(frame, 2202, reason => 'the authInfo is wrong');
    ELSIF expiry > my.latest_expiry(held.name) THEN
        RETURN my.answer(frame, 2306, reason => 'the term would be too long');
    END IF;

    UPDATE my.domain SET sponsor = client, auth_hash = NULL, expires_at = expiry
    WHERE name = held.name;
    PERFORM epp.poll_enqueue(held.sponsor, held.name || ' was transferred away', data);
    RETURN my.answer(frame, 1000, data);
END
$$;

-- The whole registry, as it would be without the extension.
CREATE FUNCTION my.logic(client text, frame text) RETURNS text
LANGUAGE plpgsql SET timezone = 'UTC' AS $$
DECLARE
    asked record := epp.parse_command(frame);
    held my.domain;
BEGIN
    IF asked.object IS DISTINCT FROM 'domain' THEN
        RETURN my.answer(frame, 2307, reason => 'this registry has only domains');
    ELSIF asked.verb = 'check' THEN
        RETURN my.check(frame, asked.ids);
    ELSIF asked.verb = 'create' THEN
        RETURN my.create(client, frame, asked.ids[1]);
    ELSIF asked.verb = 'info' THEN
        SELECT * INTO held FROM my.domain WHERE name = asked.ids[1];
    ELSE
        SELECT * INTO held FROM my.domain WHERE name = asked.ids[1] FOR UPDATE;
    END IF;

    IF NOT FOUND THEN
        RETURN my.answer(frame, 2303, reason => asked.ids[1] || ' is not registered');
    ELSIF asked.verb = 'info' THEN
        RETURN my.info(frame, held);
    ELSIF asked.verb = 'transfer' THEN
        RETURN my.transfer(client, frame, held);
    ELSIF held.sponsor <> client THEN
        RETURN my.answer(frame, 2201, reason => 'the domain is another registrar''s');
    ELSIF asked.verb = 'renew' THEN
        RETURN my.renew(frame, held);
    ELSIF asked.verb = 'delete' THEN
        DELETE FROM my.domain WHERE name = held.name;
        RETURN my.answer(frame, 1000);
    END IF;
    RETURN my.answer(frame, 2101, reason => 'this registry has no updates');
END
$$;

-- What it adds in order to have the extension

CREATE FUNCTION my.command(client text, frame text, services text[] = NULL) RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
    answer text := epp.before_command(client, frame, services);
BEGIN
    IF answer IS NULL THEN
        answer := epp.after_command(client, frame, my.logic(client, frame), services);
    END IF;
    RETURN answer;
END
$$;

-- Run this daily. The reference makes sure that no year is charged twice.
CREATE PROCEDURE my.renew_expired() LANGUAGE plpgsql SET timezone = 'UTC' AS $$
DECLARE
    due my.domain;
BEGIN
    FOR due IN
        SELECT * FROM my.domain WHERE expires_at <= epp.now()
        ORDER BY sponsor FOR UPDATE SKIP LOCKED
    LOOP
        UPDATE my.domain SET expires_at = expires_at + '1 year' WHERE name = due.name;
        PERFORM epp.charge(due.sponsor, due.name, 'renew',
                           reference => due.id || to_char(due.expires_at, '/YYYY'));
    END LOOP;
END
$$;
