-- Each function in the schema "target" tries one input, and raises an error if it finds a fault.

-- Runs a statement, whose $1 is the input. Bad data may be refused, but only as bad data.
CREATE FUNCTION fuzz.accepts(statement text, input anyelement) RETURNS boolean
LANGUAGE plpgsql STRICT AS $$
BEGIN
    EXECUTE statement USING input;
    RETURN true;
EXCEPTION WHEN data_exception OR integrity_constraint_violation THEN
    RETURN false;
END
$$;

-- NULL if no caller could pass these bytes as text.
CREATE FUNCTION fuzz.as_text(input bytea) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    RETURN convert_from(input, 'UTF8');
EXCEPTION WHEN character_not_in_repertoire THEN
    RETURN NULL;
END
$$;

-- The result code of a response that must be valid, and must not be 2400.
CREATE FUNCTION fuzz.judged(response text) RETURNS int LANGUAGE plpgsql STRICT AS $$
DECLARE
    code int := substring(checked(response) FROM 'result code="(\d+)"');
BEGIN
    ASSERT code IS DISTINCT FROM 2400, response;
    RETURN code;
END
$$;

CREATE FUNCTION fuzz.answer(client text, frame text, services text[] = NULL) RETURNS int
LANGUAGE plpgsql AS $$
BEGIN
    RETURN judged(epp.execute(client, frame, services)::text);
END
$$;

-- The frames of an input that holds several, inside an element of any name.
CREATE FUNCTION fuzz.frames(input bytea) RETURNS text[] LANGUAGE plpgsql AS $$
DECLARE
    parts text[] := string_to_array(as_text(input), '</epp>');
BEGIN
    RETURN ARRAY(SELECT substr(part, strpos(part, '<epp ')) || '</epp>'
                 FROM unnest(parts[:least(cardinality(parts) - 1, 8)]) AS part);
END
$$;

-- Types

CREATE FUNCTION target.name(input bytea) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    name epp.domain_name;
BEGIN
    BEGIN
        name := as_text(input);
    EXCEPTION WHEN invalid_text_representation THEN
        ASSERT 'a.example'::epp.domain_name <> as_text(input);
    END;
    IF name IS NOT NULL THEN
        ASSERT name::text ~ '^[-.a-z0-9]{1,253}$', 'a name is stored as lower-case A-labels';
        ASSERT name = name::text, 'a name reads back';
        ASSERT name = epp.to_unicode(name), 'a name reads back from its U-labels';
    END IF;
END
$$;

CREATE FUNCTION target.period(input bytea) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    period epp.period;
BEGIN
    BEGIN
        period := as_text(input);
    EXCEPTION WHEN invalid_text_representation THEN
        NULL;
    END;
    ASSERT (period IS NOT NULL) = (as_text(input) ~ '^ *0*[1-9][0-9]?[ymYM] *$' IS TRUE);
    ASSERT period IS NULL OR period::text = lower(ltrim(btrim(as_text(input)), '0'));
    ASSERT period IS NULL OR period::interval BETWEEN '1 month' AND '99 years';
END
$$;

-- Files

CREATE FUNCTION target.list(input bytea) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM accepts($s$ SELECT epp.import_premium('example', $1) $s$, input),
            accepts($s$ SELECT epp.import_premium('example', $1) $s$, as_text(input));

    -- A reason from the file goes into a response.
    IF accepts($s$ SELECT epp.import_reserved('example', $1) $s$, input) THEN
        PERFORM answer('ClientX', frame(domain_check(name))) FROM epp.reserved_name LIMIT 2;
    END IF;
END
$$;

CREATE FUNCTION target.tmch_list(input bytea) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    PERFORM accepts('SELECT epp.tmch_load_smdrl($1)', input);
    IF accepts('SELECT epp.tmch_load_dnl($1)', input) THEN
        PERFORM answer('ClientX', frame(domain_check('acme.claims'), launch('check', 'claims')));
    END IF;
END
$$;

CREATE FUNCTION target.certificate(input bytea) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF accepts('SELECT epp.tmch_load_ca($1)', input)
       OR accepts('SELECT epp.tmch_load_crl($1)', input) THEN
        PERFORM epp.verify_smd(clearinghouse_file('acme.smd'));
    END IF;
END
$$;

CREATE FUNCTION target.mark(input bytea) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    verdict record := epp.verify_smd(input, 'acme');
BEGIN
    ASSERT verdict.valid = (verdict.reason IS NULL), 'a bad mark has a reason';
    ASSERT NOT verdict.valid OR (verdict.smd_id, verdict.labels)
        IN (('1-1', '{acme,acme-tools}'::text[]), ('2-1', '{acme}')), 'a changed mark is bad';
END
$$;

-- Frames

-- The functions that read a frame.
CREATE FUNCTION target.parse(input bytea) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    is_valid boolean := NOT EXISTS (SELECT FROM epp.validate(input));
    frame text := as_text(input);
BEGIN
    ASSERT is_valid = accepts('SELECT $1::epp.frame', input), 'the type and validate() agree';
    IF is_valid THEN
        frame := input::epp.frame;
        PERFORM checked(epp.pretty(frame::epp.frame));
    END IF;
    IF accepts('SELECT epp.parse_command($1), epp.result_code($1)', frame) THEN
        PERFORM accepts(format('SELECT r::text FROM epp.parse_%s($1) AS r', part), frame)
        FROM unnest('{fees,launch,org,maintenance}'::text[]) AS part;
        PERFORM epp.xpath(frame, '//@* | //epp:clTRID');
    END IF;
END
$$;

-- One frame in any encoding, from the sponsor of most objects and then from the other registrar.
CREATE FUNCTION target.frame(input bytea) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF judged(epp.execute('ClientX', input)::text) <> 2001 THEN
        PERFORM judged(epp.execute('ClientY', input)::text);
    END IF;
END
$$;

-- Reads each registrar's new messages, in one version or another.
CREATE FUNCTION fuzz.read_messages() RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    message record;
BEGIN
    FOR message IN SELECT id, registrar FROM epp.poll_message ORDER BY id LIMIT 16 LOOP
        PERFORM answer(message.registrar, frame('<poll op="req"/>'),
                       CASE WHEN message.id % 2 = 0 THEN uris('org08', 'maint09') END);
        PERFORM answer(message.registrar,
                       frame(format('<poll op="ack" msgID="%s"/>', message.id)));
    END LOOP;
END
$$;

-- What a command stored must be fit to be shown, approved, allocated and reported.
CREATE FUNCTION fuzz.follow_up(object text, id text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    quoted text := replace(replace(id, '&', '&amp;'), '<', '&lt;');
BEGIN
    PERFORM answer('ClientX', frame(domain_command('info', a.name),
                                    launch('info', a.phase, application_id(a.id),
                                           'includeMark="true"')))
    FROM epp.application a WHERE a.name = follow_up.id;

    PERFORM accepts($s$ UPDATE epp.application SET status = 'allocated' WHERE id = $1 $s$, a.id)
    FROM epp.application a WHERE a.name = follow_up.id;
    PERFORM accepts('SELECT epp.approve($1)', a.id) FROM epp.pending_action a;

    IF object = 'org' THEN
        PERFORM answer('ClientX', frame(body('info', version, '<id>' || quoted || '</id>')))
        FROM unnest('{org,org08}'::text[]) AS version;
    ELSIF object IS NOT NULL THEN
        PERFORM answer('ClientX', frame(object_command('info', object, quoted)));
    END IF;
END
$$;

-- Several commands, and then all that follows from them as time passes.
CREATE FUNCTION target.series(input bytea) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    frame text;
    changed record;
BEGIN
    DELETE FROM epp.poll_message;
    FOREACH frame IN ARRAY frames(input) LOOP
        IF answer('ClientX', frame) IN (2106, 2201) THEN
            PERFORM answer('ClientY', frame);
        END IF;
    END LOOP;

    FOR changed IN SELECT DISTINCT object, object_id FROM epp.command_log WHERE code < 2000 LOOP
        PERFORM follow_up(changed.object, changed.object_id);
    END LOOP;
    IF FOUND THEN
        PERFORM epp.lordn('sunrise', 'sunrise'), epp.lordn('claims', 'claims');
        PERFORM set_config('epp_ext.now', '2031-03-01Z', true);
        PERFORM epp.run_due(), read_messages();
        ASSERT (SELECT bool_and(epp.balance(r.id) = (SELECT coalesce(sum(amount), 0)
                                                     FROM epp.ledger WHERE registrar = r.id))
                FROM epp.registrar r), 'each balance equals its ledger';
    END IF;
END
$$;

CREATE FUNCTION target.session(input bytea) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    session uuid := epp.session_open();
BEGIN
    PERFORM judged(epp.session_execute(session, frame)::text) FROM unnest(frames(input)) AS frame;
END
$$;

-- A command and the response of a registry with its own tables, which may be as wrong as it likes.
CREATE FUNCTION target.external(input bytea) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    pair text[] := frames(input);
    response text := epp.before_command('ClientX', pair[1]);
BEGIN
    IF response IS NOT NULL THEN
        PERFORM judged(response);
        RETURN;
    END IF;

    BEGIN
        response := epp.after_command('ClientX', pair[1], pair[2]);
    EXCEPTION WHEN data_exception OR integrity_constraint_violation THEN
        RETURN;
    END;
    IF NOT EXISTS (SELECT FROM epp.validate(pair[2])) THEN
        PERFORM checked(response);
    END IF;
END
$$;

-- Whatever text the operator can store must come out in valid responses. The first byte chooses
-- the table.
CREATE FUNCTION target.stored(input bytea) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    chosen record;
BEGIN
    DELETE FROM epp.poll_message;
    SELECT * INTO chosen FROM store WHERE id = get_byte(input || '0'::bytea, 0) % 16;
    IF bool_or(accepts(change, as_text(substr(input, 2)))) FROM unnest(chosen.changes) change THEN
        PERFORM answer('ClientX', frame) FROM unnest(chosen.readings) AS frame;
        PERFORM checked(epp.greeting()::text), read_messages();
    END IF;
END
$$;
