\i test/helpers.sql
-- The server, registrar and zone tables refuse nonsense, and a change holds at once.

INSERT INTO epp.server DEFAULT VALUES;
SELECT refuses($$INSERT INTO epp.server (id) VALUES ('second')$$, 'there is one server');

SELECT refuses('UPDATE epp.server SET ' || change, 'server: ' || change)
FROM string_to_table($$id = 'ab'
id = repeat('x', 65)
id = E'line\nbreak'
roid_suffix = ''
roid_suffix = 'NINECHARS'
roid_suffix = 'A-B'
max_sessions = 0
session_timeout = '0'
session_timeout = '-1 hour'
org_review = '{renew}'
org_review = '{NULL}'
org_roles = '{""}'$$, E'\n') change;

SELECT refuses(format('UPDATE epp.registrar SET %s WHERE id = %L', change, 'ClientX'),
               'registrar: ' || change)
FROM string_to_table($$id = 'ab'
id = repeat('x', 17)
id = ' padded'
id = 'ClientY'
name = E'\x07'
iana_id = -1
currency = 'usd'
currency = 'EURO'
credit_limit = -1
credit_limit = 'NaN'
credit_limit = 'Infinity'
zones = '{NULL}'
zones = '{a..b}'
cert_sha256 = ARRAY['short'::bytea]
suspended = NULL$$, E'\n') change;

SELECT refuses('UPDATE epp.zone SET ' || change, 'zone: ' || change)
FROM string_to_table($$periods = '{}'
periods = '{1y,NULL}'
periods = '{2y}'
default_period = '18m'
default_period = '5y', max_term = '2y'
contacts = 'some'
dnssec = 'both'
add_grace = '1 month -1 day'
redemption = '1000 years'$$, E'\n') change;

SELECT refuses(format('UPDATE epp.zone SET %I = %L', attname, '-1 second'),
               format('zone: a negative %s', attname))
FROM pg_attribute
WHERE attrelid = 'epp.zone'::regclass AND atttypid = 'interval'::regtype;

SELECT refuses($$INSERT INTO epp.zone (name) VALUES ('EXAMPLE.')$$, 'a zone in another spelling');
SELECT refuses($$INSERT INTO epp.premium_name VALUES ('a.example', '')$$, 'an empty class');

SELECT refuses(format('INSERT INTO epp.phase (zone, phase, during, mark_models) VALUES %s', rows),
               'phase: ' || rows)
FROM string_to_table($$('unknown', 'open', '(,)', NULL)
('example', 'dawn', '(,)', NULL)
('example', 'custom', '(,)', NULL)
('example', 'open', 'empty', NULL)
('example', 'sunrise', '(,)', '{rumour}')
('example', 'open', '(,2031-01-01)', NULL), ('example', 'open', '(2030-01-01,)', NULL)$$,
    E'\n') rows;

-- Zones

CREATE FUNCTION available(VARIADIC names text[]) RETURNS text
LANGUAGE sql RETURN array_to_string(pick_all(send(domain_check(VARIADIC names)), '//@avail'), '');

SELECT is(available('example', 'a.example', 'a.co.example', 'co.example', 'a.notexample'), '01010',
          'a name is one label below a zone');
INSERT INTO epp.zone (name) VALUES ('co.example');
SELECT is(available('a.co.example', 'co.example'), '10', 'the longest zone that it ends in');

INSERT INTO epp.reserved_name VALUES ('nic.example', repeat('Kept for the registry. ', 5));
SELECT is(available('NIC.example'), '0', 'a reserved name is unavailable, however long its reason');
SELECT answers(send(domain_create('nic.example')), 2306, 'and cannot be created');

UPDATE epp.zone SET periods = '{6m,2y,5y}', default_period = '6m', max_term = '3y';
SELECT matches(pick(must(domain_create('a.example')), '//domain:exDate'), '^2030-07-01T',
               'the default period');
SELECT answers(send(domain_create('b.example', '24m')), 1000, '24m is offered where 2y is');
SELECT answers(send(domain_create('c.example', '1y')), 2306, 'a period that is not offered');
SELECT answers(send(domain_create('c.example', '5y')), 2306, 'a period beyond max_term');

UPDATE epp.server SET roid_suffix = 'DEMO';
SELECT must(domain_create('c.example'));
SELECT matches(pick(send(domain_command('info', 'c.example')), '//domain:roid'), '-DEMO$',
               'the ROID suffix');

DO $$
BEGIN
    DELETE FROM epp.zone WHERE name = 'co.example';
    PERFORM available('a.co.example');
    RAISE 'undo';
EXCEPTION WHEN raise_exception THEN
END
$$;
SELECT is(available('a.co.example'), '1', 'a change that was rolled back is forgotten');

SELECT finish();
