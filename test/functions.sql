-- Builds, sends and reads frames, for pgTAP scripts, isolation specs and the demo.
-- Frames are text here and bodies are strings, so that these functions outlive DROP EXTENSION.

SET client_min_messages = warning;

CREATE SCHEMA IF NOT EXISTS test;
GRANT USAGE ON SCHEMA test TO PUBLIC;

-- Two registrars with 1000 USD of credit, and a zone without prices or phases.
CREATE OR REPLACE FUNCTION test.create_registry() RETURNS void
LANGUAGE plpgsql SET client_min_messages = warning AS $$
BEGIN
    CREATE EXTENSION IF NOT EXISTS epp_ext CASCADE;
    INSERT INTO epp.registrar (id, name, credit_limit)
    VALUES ('ClientX', 'Registrar X', 1000), ('ClientY', 'Registrar Y', 1000);
    INSERT INTO epp.zone (name) VALUES ('example');
END
$$;

CREATE OR REPLACE VIEW test.namespace (prefix, uri) AS
VALUES ('domain', 'urn:ietf:params:xml:ns:domain-1.0'),
       ('host', 'urn:ietf:params:xml:ns:host-1.0'),
       ('contact', 'urn:ietf:params:xml:ns:contact-1.0'),
       ('rgp', 'urn:ietf:params:xml:ns:rgp-1.0'),
       ('secDNS', 'urn:ietf:params:xml:ns:secDNS-1.1'),
       ('changePoll', 'urn:ietf:params:xml:ns:changePoll-1.0'),
       ('fee', 'urn:ietf:params:xml:ns:epp:fee-1.0'),
       ('launch', 'urn:ietf:params:xml:ns:launch-1.0'),
       ('mark', 'urn:ietf:params:xml:ns:mark-1.0'),
       ('smd', 'urn:ietf:params:xml:ns:signedMark-1.0'),
       ('org', 'urn:ietf:params:xml:ns:epp:org-1.0'),
       ('org08', 'urn:ietf:params:xml:ns:org-1.0'),
       ('orgext', 'urn:ietf:params:xml:ns:epp:orgext-1.0'),
       ('maint', 'urn:ietf:params:xml:ns:epp:maintenance-1.0'),
       ('maint05', 'urn:ietf:params:xml:ns:epp:maintenance-0.1'),
       ('maint09', 'urn:ietf:params:xml:ns:maintenance-0.2'),
       ('maint09iana', 'urn:ietf:params:xml:ns:maintenance-1.0');
GRANT SELECT ON test.namespace TO PUBLIC;

-- The URIs of some prefixes, as the services of a login.
CREATE OR REPLACE FUNCTION test.uris(VARIADIC prefixes text[]) RETURNS text[]
LANGUAGE sql AS $$
    SELECT array_agg(uri ORDER BY array_position(prefixes, prefix))
    FROM test.namespace
    WHERE prefix = ANY (prefixes)
$$;

-- Building

-- The xmlns attributes for the prefixes that a fragment uses.
CREATE OR REPLACE FUNCTION test.declarations(fragment text) RETURNS text
LANGUAGE sql AS $$
    SELECT coalesce(string_agg(format(' xmlns:%s="%s"', prefix, uri), '' ORDER BY prefix), '')
    FROM test.namespace
    WHERE strpos(fragment, '<' || prefix || ':') > 0
$$;

CREATE OR REPLACE FUNCTION test.frame(body text, extension text = NULL, cltrid text = 'ABC-12345')
RETURNS text LANGUAGE sql AS $$
    SELECT concat('<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"',
                  test.declarations(concat(body, extension)), '><command>', body,
                  '<extension>' || extension || '</extension>',
                  '<clTRID>' || cltrid || '</clTRID>', '</command></epp>')
$$;

-- The body of a command: command('info', 'host', '<host:name>ns.a.example</host:name>').
CREATE OR REPLACE FUNCTION test.command(verb text, object text, content text, op text = NULL)
RETURNS text LANGUAGE sql AS $$
    SELECT format('<%1$s%4$s><%2$s:%1$s>%3$s</%2$s:%1$s></%1$s>',
                  verb, object, content, ' op="' || op || '"')
$$;

CREATE OR REPLACE FUNCTION test.domain_command(verb text, name text, rest text = '', op text = NULL)
RETURNS text LANGUAGE sql AS $$
    SELECT test.command(verb, 'domain', '<domain:name>' || name || '</domain:name>' || rest, op)
$$;

CREATE OR REPLACE FUNCTION test.domain_check(VARIADIC names text[]) RETURNS text
LANGUAGE sql AS $$
    SELECT test.domain_command('check', array_to_string(names, '</domain:name><domain:name>'))
$$;

CREATE OR REPLACE FUNCTION test.auth_info(password text = 'open-Sesame', object text = 'domain')
RETURNS text LANGUAGE sql AS $$
    SELECT format('<%1$s:authInfo><%1$s:pw>%2$s</%1$s:pw></%1$s:authInfo>', object, password)
$$;

-- A period such as '2y', or nothing for NULL.
CREATE OR REPLACE FUNCTION test.period(period text, prefix text = 'domain') RETURNS text
LANGUAGE sql AS $$
    SELECT coalesce('<' || prefix || ':period unit="' || right(period, 1) || '">'
                    || left(period, -1) || '</' || prefix || ':period>', '')
$$;

-- "rest" stands between the period and the authInfo: name servers, registrant and contacts.
CREATE OR REPLACE FUNCTION test.domain_create(name text, period text = NULL, rest text = '')
RETURNS text LANGUAGE sql AS $$
    SELECT test.domain_command('create', name, test.period(period) || rest || test.auth_info())
$$;

-- A command on a domain, host or contact: object_command('delete', 'contact', 'ana').
CREATE OR REPLACE FUNCTION test.object_command(verb text, object text, id text, rest text = '',
                                               op text = NULL)
RETURNS text LANGUAGE sql AS $$
    SELECT test.command(verb, object,
                        format('<%1$s:%2$s>%3$s</%1$s:%2$s>%4$s', object,
                               CASE object WHEN 'contact' THEN 'id' ELSE 'name' END, id, rest), op)
$$;

CREATE OR REPLACE FUNCTION test.object_update(object text, id text, add text = NULL,
                                              rem text = NULL, chg text = NULL)
RETURNS text LANGUAGE sql AS $$
    SELECT test.object_command('update', object, id, coalesce(string_agg(
               format('<%1$s:%2$s>%3$s</%1$s:%2$s>', object, part, content), '' ORDER BY n), ''))
    FROM (VALUES (1, 'add', add), (2, 'rem', rem), (3, 'chg', chg)) AS parts (n, part, content)
    WHERE content IS NOT NULL
$$;

CREATE OR REPLACE FUNCTION test.host_addresses(VARIADIC addresses text[]) RETURNS text
LANGUAGE sql AS $$
    SELECT string_agg(format('<host:addr ip="v%s">%s</host:addr>',
                             CASE WHEN address LIKE '%:%' THEN 6 ELSE 4 END, address), '')
    FROM unnest(addresses) address
$$;

CREATE OR REPLACE FUNCTION test.host_create(name text, address text = NULL) RETURNS text
LANGUAGE sql AS $$
    SELECT test.object_command('create', 'host', name,
                               CASE WHEN address IS NOT NULL THEN test.host_addresses(address) END)
$$;

CREATE OR REPLACE FUNCTION test.name_servers(VARIADIC names text[]) RETURNS text
LANGUAGE sql AS $$
    SELECT format('<domain:ns><domain:hostObj>%s</domain:hostObj></domain:ns>',
                  array_to_string(names, '</domain:hostObj><domain:hostObj>'))
$$;

CREATE OR REPLACE FUNCTION test.contact_create(id text, password text = 'open-Sesame')
RETURNS text LANGUAGE sql AS $$
    SELECT test.object_command('create', 'contact', id,
        '<contact:postalInfo type="int"><contact:name>Test Contact</contact:name><contact:addr>'
        '<contact:city>Testville</contact:city><contact:cc>US</contact:cc></contact:addr>'
        '</contact:postalInfo><contact:email>contact@mail.example</contact:email>'
        || test.auth_info(password, 'contact'))
$$;

-- Sending

-- Passes a response through, and raises an error if it is not schema-valid.
CREATE OR REPLACE FUNCTION test.checked(response text) RETURNS text
LANGUAGE plpgsql STRICT AS $$
DECLARE
    fault text := (SELECT message FROM epp.validate(response) LIMIT 1);
BEGIN
    IF fault IS NOT NULL THEN
        RAISE 'invalid response: %', fault USING DETAIL = response;
    END IF;
    RETURN response;
END
$$;

CREATE OR REPLACE FUNCTION test.send_raw(frame text, client text = 'ClientX',
                                         services text[] = NULL)
RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    RETURN test.checked(epp.execute(client, frame, services)::text);
END
$$;

CREATE OR REPLACE FUNCTION test.send(body text, extension text = NULL, client text = 'ClientX',
                                     services text[] = NULL)
RETURNS text LANGUAGE sql AS $$
    SELECT test.send_raw(test.frame(body, extension), client, services)
$$;

-- Reading

CREATE OR REPLACE FUNCTION test.pick_all(frame text, path text) RETURNS text[]
LANGUAGE plpgsql AS $$
BEGIN
    RETURN epp.xpath(frame, path);
END
$$;

-- The first value of an XPath, or NULL.
CREATE OR REPLACE FUNCTION test.pick(frame text, path text) RETURNS text
LANGUAGE sql AS $$
    SELECT (test.pick_all(frame, path))[1]
$$;

CREATE OR REPLACE FUNCTION test.code(response text) RETURNS int
LANGUAGE sql AS $$
    SELECT test.pick(response, '/epp:epp/epp:response/epp:result/@code')::int
$$;

CREATE OR REPLACE FUNCTION test.reason(response text) RETURNS text
LANGUAGE sql AS $$
    SELECT test.pick(response, '//epp:extValue/epp:reason')
$$;

-- Sends a command that only prepares a test, and raises an error unless it succeeds.
CREATE OR REPLACE FUNCTION test.must(body text, extension text = NULL, client text = 'ClientX',
                                     services text[] = NULL)
RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    response text := test.send(body, extension, client, services);
BEGIN
    IF test.code(response) >= 2000 THEN
        RAISE 'refused with %: %', test.code(response), test.reason(response) USING DETAIL = body;
    END IF;
    RETURN response;
END
$$;

-- Reads a registrar's first poll message and acknowledges it.
CREATE OR REPLACE FUNCTION test.take_message(client text = 'ClientX', services text[] = NULL)
RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    response text := test.must('<poll op="req"/>', NULL, client, services);
    id text := test.pick(response, '//epp:msgQ/@id');
BEGIN
    IF id IS NOT NULL THEN
        PERFORM test.must(format('<poll op="ack" msgID="%s"/>', id), NULL, client);
    END IF;
    RETURN response;
END
$$;
