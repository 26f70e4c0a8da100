-- For the target "stored": the ways in which an operator stores text, and commands that show it.

CREATE TABLE fuzz.store (id serial, changes text[], readings text[]);

CREATE FUNCTION fuzz.updates(relation text, condition text, VARIADIC assignments text[])
RETURNS text[]
RETURN ARRAY(SELECT format('UPDATE epp.%s SET %s WHERE %s', relation, unnest(assignments),
                           condition));

INSERT INTO store (changes, readings) VALUES
    (ARRAY[$$ SELECT epp.poll_enqueue('ClientX', $1) $$,
           $$ SELECT epp.poll_enqueue('ClientX', 'Data', $1::xml) $$,
           $$ SELECT checked(epp.response(2306, $1, reason => $1)::text) $$], NULL),
    (updates('server', 'true', 'id = $1', 'roid_suffix = $1'),
     ARRAY[frame(contact_create('carl')), frame(object_command('info', 'contact', 'carl'))]),
    (updates('reserved_name', 'true', 'reason = $1')
     || updates('premium_name', 'true', 'class = $1')
     || updates('price', $$ class = 'gold' $$, 'class = $1')
     || updates('price', $$ zone = 'example' $$, 'description = $1', 'lang = $1',
                'amount = $1::numeric')
     || updates('registrar', 'true', 'credit_limit = $1::numeric')
     || updates('zone', $$ name = 'example' $$, 'add_grace = $1::interval'),
     ARRAY[frame(domain_check('nic.example', 'gold.example'),
                 within('fee', '<check><command name="create"/></check>')),
           frame(domain_create('new.example'))]),
    (updates('maintenance', 'true', 'name = $1, types = ARRAY[$1]', 'detail = $1',
             'ends_at = $1::timestamptz', $$ environment = 'custom', environment_name = $1 $$,
             'systems[1].name = $1', 'systems[2].host = $1', 'descriptions[1].body = $1',
             'descriptions[1].lang = $1'),
     ARRAY(SELECT frame FROM seed, as_text(input) AS frame
           WHERE target = 'frame' AND frame LIKE '%<maint%:id>%')),
    (updates('application', $$ type = 'application' $$, $$ status = 'custom', status_name = $1 $$,
             'status_reason = $1'),
     ARRAY[frame(domain_command('info', 'acme-tools.sunrise'),
                 launch('info', 'sunrise', application_id(:'application')))]),
    ($$ SELECT set_config('epp_ext.reason', $1, true) $$::text
     || updates('domain', $$ name = 'a.example' $$, 'dnssec = ARRAY[$1]',
                $$ statuses = '{serverHold}', status_notes = ARRAY['serverHold: ' || $1] $$,
                'expires_at = $1::timestamptz'),
     ARRAY[frame(domain_command('info', 'a.example'))]),
    (updates('host', $$ name = 'ns.a.example' $$, 'addresses = ARRAY[$1::inet]'),
     ARRAY[frame(object_command('info', 'host', 'ns.a.example'))]),
    (updates('contact', $$ id = 'ana' $$, 'postal_int.name = $1', 'postal_int.street = ARRAY[$1]',
             'postal_int.pc = $1', 'voice = $1', $$ fax = '+1.5550100', fax_ext = $1 $$,
             'email = $1'),
     ARRAY[frame(object_command('info', 'contact', 'ana'))]),
    (updates('org', $$ id = 'shop' $$, 'roles[1].id = $1', 'url = $1', 'email = $1'),
     ARRAY[frame(body('info', 'org', '<id>shop</id>'))]);

INSERT INTO seed (target, input)
SELECT 'stored', convert_to(chr(id) || value, 'UTF8')
FROM store,
     unnest(ARRAY['', 'EN', E' <&>"\t\n', E'\x01', U&'\FFFE', repeat('é', 255), '12.50', 'NaN',
                  '1 mon -1.5 days', 'infinity', '9999-12-31 23:59:59.9', '2001:db8::1',
                  '+1.5550100', 'a@mail.example', 'https://nic.example/a?b#c',
                  '1 13 2 ' || repeat('AB', 32), '<a xmlns="urn:example:a">b</a>']) AS value;
