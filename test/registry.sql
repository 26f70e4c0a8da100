-- What the scripts on domains, hosts and contacts share. Include it after helpers.sql.

CREATE FUNCTION test.info(object text, id text, client text = 'ClientX', password text = NULL)
RETURNS text LANGUAGE sql
RETURN send(object_command('info', object, id,
                           CASE WHEN password IS NOT NULL THEN auth_info(password, object) END),
            client => client);

CREATE FUNCTION test.status(object text, value text) RETURNS text
LANGUAGE sql RETURN format('<%s:status s="%s"/>', object, value);

CREATE FUNCTION test.statuses(object text, id text, client text = 'ClientX') RETURNS text[]
LANGUAGE sql RETURN pick_all(info(object, id, client), format('//%s:status/@s', object));

CREATE FUNCTION test.graces(name text) RETURNS text[]
LANGUAGE sql RETURN pick_all(info('domain', name), '//rgp:rgpStatus/@s');

CREATE FUNCTION test.expiry(name text) RETURNS text
LANGUAGE sql RETURN left(pick(info('domain', name), '//domain:exDate'), 10);

CREATE FUNCTION test.renew(name text, term text = '1y') RETURNS text
LANGUAGE sql
RETURN domain_command('renew', name, '<domain:curExpDate>' || expiry(name) || '</domain:curExpDate>'
                                     || period(term));

CREATE FUNCTION test.transfer(op text, object text, id text, client text, term text = NULL,
                              password text = 'open-Sesame')
RETURNS text LANGUAGE sql
RETURN send(object_command('transfer', object, id,
                           period(term) || CASE WHEN password IS NULL THEN ''
                                                ELSE auth_info(password, object) END, op),
            client => client);

CREATE FUNCTION test.set_clock(moment timestamptz) RETURNS void
LANGUAGE sql BEGIN ATOMIC
    SELECT set_config('epp_ext.now', moment::text, false);
END;

-- Moves the clock, and counts the work that has fallen due.
CREATE FUNCTION test.advance(moment timestamptz) RETURNS bigint
LANGUAGE sql BEGIN ATOMIC
    SELECT set_clock(moment);
    SELECT epp.run_due();
END;

-- Empties a registrar's queue, and gives one value from each message.
CREATE FUNCTION test.drain(client text, path text = '//epp:msgQ/epp:msg') RETURNS text[]
LANGUAGE plpgsql AS $$
DECLARE
    message text;
    picked text[] := '{}';
BEGIN
    LOOP
        message := take_message(client);
        EXIT WHEN code(message) = 1300;
        picked := picked || pick(message, path);
    END LOOP;
    RETURN picked;
END
$$;

CREATE FUNCTION test.restore(op text, name text = 'a.example') RETURNS text
LANGUAGE sql RETURN send(object_update('domain', name, chg => ''), format(
    '<rgp:update><rgp:restore op="%s">%s</rgp:restore></rgp:update>', op,
    CASE op WHEN 'report' THEN '<rgp:report><rgp:preData>Before</rgp:preData>
        <rgp:postData>After</rgp:postData><rgp:delTime>2030-01-01T00:00:00Z</rgp:delTime>
        <rgp:resTime>2030-01-02T00:00:00Z</rgp:resTime><rgp:resReason>A slip</rgp:resReason>
        <rgp:statement>It is true.</rgp:statement></rgp:report>' END));
