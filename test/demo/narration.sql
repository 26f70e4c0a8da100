-- What the demo's scenes print with.

CREATE SCHEMA demo;

CREATE FUNCTION demo.scene(title text, story text) RETURNS text
LANGUAGE sql
RETURN format(E'\n== %s ==\n\n%s\n', title,
              regexp_replace(btrim(story, E'\n '), '\n +', E'\n', 'g'));

CREATE FUNCTION demo.show(side text, frame text) RETURNS text
LANGUAGE sql AS $$
    SELECT regexp_replace(rtrim(epp.pretty(frame::epp.frame), E'\n'), '^', side || ': ', 'gn')
$$;

-- Prints a command and its response. The demo is also a test, so a scene names the result code.
CREATE FUNCTION demo.exchange(client text, expected int, body text, extension text = NULL,
                              services text[] = NULL, entry text = 'epp.execute')
RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    command text := test.frame(body, extension);
    response text;
BEGIN
    EXECUTE format('SELECT %s($1, $2, $3)::text', entry) INTO response
    USING client, command, services;
    IF test.code(test.checked(response)) IS DISTINCT FROM expected THEN
        RAISE 'the scene expected result code %', expected USING DETAIL = response;
    END IF;
    RETURN concat_ws(E'\n', demo.show('C', command), '', demo.show('S', response), '');
END
$$;
