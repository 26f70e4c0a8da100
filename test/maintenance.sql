-- What the maintenance scripts share.

-- The statement that announces an event. Each argument is "column = expression", and adds to or
-- replaces the columns of a plain one.
CREATE FUNCTION test.announcement(VARIADIC settings text[] = '{}') RETURNS text
LANGUAGE sql AS $body$
    SELECT format('INSERT INTO epp.maintenance (%s) VALUES (%s)',
                  string_agg(name, ', '), string_agg(value, ', '))
    FROM (SELECT DISTINCT ON (name) name, substr(setting, length(name) + 4) AS value
          FROM unnest(ARRAY[$$id = 'disks'$$,
                            $$systems = '{"(EPP,epp.nic.example,full)"}'$$,
                            $$starts_at = '2030-03-01 06:00Z'$$,
                            $$ends_at = '2030-03-01 08:00Z'$$] || settings)
                   WITH ORDINALITY AS given (setting, place),
               split_part(setting, ' = ', 1) AS name
          ORDER BY name, place DESC) AS chosen
$body$;

CREATE PROCEDURE test.announce(VARIADIC settings text[] = '{}') LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE test.announcement(VARIADIC settings);
END
$$;

-- An info for one event, or without an id for the list.
CREATE FUNCTION test.maintenance_info(version text, id text, client text = 'ClientX') RETURNS text
LANGUAGE sql AS $$
    SELECT test.send(test.command('info', version, coalesce(
        '<' || version || ':id>' || id || '</' || version || ':id>', '<' || version || ':list/>')),
        client => client)
$$;

-- The values of the elements of a local name, or of one of their attributes.
CREATE FUNCTION test.named(frame text, name text, attribute text = NULL) RETURNS text[]
LANGUAGE sql AS $$
    SELECT test.pick_all(frame, concat('//*[local-name() = "', name, '"]', '/@' || attribute))
$$;

-- Reads and acknowledges all of a registrar's messages.
CREATE FUNCTION test.messages(client text = 'ClientX', version text = 'maint')
RETURNS TABLE (response text) LANGUAGE plpgsql AS $$
BEGIN
    LOOP
        response := test.take_message(client, test.uris(version));
        EXIT WHEN test.code(response) = 1300;
        RETURN NEXT;
    END LOOP;
END
$$;

-- The same, as "type id qDate".
CREATE FUNCTION test.notices(client text = 'ClientX') RETURNS text[]
LANGUAGE sql AS $$
    SELECT ARRAY(SELECT concat_ws(' ', poll_type, id, test.pick(response, '//epp:qDate'))
                 FROM test.messages(client), epp.parse_maintenance(response))
$$;

CREATE VIEW test.version (version) AS VALUES ('maint'), ('maint05'), ('maint09'), ('maint09iana');
