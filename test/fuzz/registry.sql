-- The registry that every input meets, with objects in many states.

-- Gives a prefix to every element of a fragment.
CREATE FUNCTION fuzz.within(prefix text, fragment text) RETURNS text
RETURN regexp_replace(fragment, '<(/?)', '<\1' || prefix || ':', 'g');

CREATE FUNCTION fuzz.body(verb text, prefix text, content text, op text = NULL) RETURNS text
RETURN command(verb, prefix, within(prefix, content), op);

SET epp_ext.now = '2029-12-01Z';

UPDATE epp.registrar SET iana_id = 9991, credit_limit = 5000;
SELECT epp.set_password('ClientX', 'open-Sesame'), load_clearinghouse();

INSERT INTO epp.zone (name, external, dnssec, periods)
VALUES ('test', true, 'ds', NULL), ('keys', false, 'key', '{6m,1y,2y}'),
       ('sunrise', false, 'ds', NULL), ('claims', false, 'ds', NULL),
       ('sunrise.test', true, 'ds', NULL), ('claims.test', true, 'ds', NULL);
INSERT INTO epp.phase (zone, phase, subphase, applications, review, mark_models)
VALUES ('sunrise', 'sunrise', NULL, true, false, '{code,mark,code_mark,signed}'),
       ('claims', 'claims', NULL, false, false, NULL),
       ('claims', 'custom', 'early', false, true, NULL);
INSERT INTO epp.phase (zone, phase, mark_models)
VALUES ('sunrise.test', 'sunrise', '{code,mark,code_mark,signed}'), ('claims.test', 'claims', NULL);
INSERT INTO epp.mark_code (code, label) VALUES ('code-1', 'acme');

INSERT INTO epp.price (zone, command, amount, description)
SELECT name, command, 10, 'A fee'
FROM epp.zone, unnest('{create,renew,transfer,restore}'::text[]) AS command;
INSERT INTO epp.price (zone, command, amount, class, item, applied, custom_name)
VALUES ('example', 'create', 250, 'gold', 'base', 'immediate', NULL),
       ('example', 'custom', 5, 'standard', 'base', 'immediate', 'lock'),
       ('sunrise', 'create', 60, 'standard', 'allocation', 'delayed', NULL);
INSERT INTO epp.premium_name (name, class) VALUES ('gold.example', 'gold');
INSERT INTO epp.reserved_name (name, reason) VALUES ('nic.example', 'Ours'), ('nic.test', NULL);

SELECT must(contact_create(id)) FROM unnest('{ana,bob,spare}'::text[]) AS id;
SELECT must(body('create', 'org', '<id>' || id || '</id><role><type>reseller</type></role>'))
FROM unnest('{shop,stall}'::text[]) AS id;
SELECT must(host_create('ns.other.invalid'));

SELECT must(domain_create('a.example', '1y', name_servers('ns.other.invalid') || within('domain',
                          '<registrant>ana</registrant><contact type="tech">bob</contact>')),
            within('orgext', '<create><id role="reseller">shop</id></create>'));
SELECT must(host_create('ns.a.example', '192.0.2.1'));
SELECT must(domain_create(name))
FROM unnest('{moving.example,deleted.example,restoring.example,a.keys}'::text[]) AS name;
SELECT must(domain_create('theirs.example'), client => 'ClientY');
SELECT apply('acme-tools.sunrise', 'sunrise', encoded_mark('acme'));

SET epp_ext.now = '2030-01-01Z';

SELECT must(domain_create('fresh.example'));
SELECT must(domain_create('old.claims'), launch('create', 'claims'));
SELECT must(domain_command('delete', name))
FROM unnest('{deleted.example,restoring.example}'::text[]) AS name;
SELECT must(object_update('domain', 'restoring.example', chg => ''),
            within('rgp', '<update><restore op="request"/></update>'));
SELECT must(domain_command('transfer', 'moving.example', auth_info(), 'request'),
            client => 'ClientY');
SELECT my.command('ClientX', frame(domain_create('fresh.test')));

INSERT INTO epp.server (org_review) VALUES ('{delete}');
INSERT INTO epp.maintenance (id, name, systems, starts_at, ends_at, descriptions, detail)
VALUES ('disks', 'New disks', '{"(EPP,epp.nic.example,full)","(DNS,2001:db8::1,none)"}',
        '2030-03-01 06:00Z', '2030-03-01 08:00Z', '{"(Soon,en,plain)"}', 'https://nic.example/');

-- The log shows a target what its own input did.
DELETE FROM epp.command_log;
