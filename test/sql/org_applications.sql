\i test/helpers.sql
\i test/org_functions.sql
-- References from launch applications to organizations.

INSERT INTO epp.phase (zone, phase, applications) VALUES ('example', 'landrush', true);
SELECT must(org_create(id)) FROM unnest('{shop,kiosk,stall}'::text[]) id;

CREATE FUNCTION apply(org text) RETURNS text
RETURN pick(must(domain_create('a.example'),
                 '<launch:create><launch:phase>landrush</launch:phase></launch:create>'
                 || org_link(org_ref(org))), '//launch:applicationID');

CREATE FUNCTION concerning(verb text, id text, more text = '') RETURNS text
RETURN must(domain_command(verb, 'a.example'), format(
    '<launch:%1$s><launch:phase>landrush</launch:phase>
     <launch:applicationID>%2$s</launch:applicationID></launch:%1$s>%3$s', verb, id, more));

SELECT apply('kiosk') AS winner, apply('kiosk') AS rival, apply('stall') AS withdrawn \gset
SELECT concerning('update', :'winner', org_relink(chg => org_ref('shop')));
SELECT is(ARRAY[pick(concerning('info', :'winner'), '//orgext:id'),
                pick(concerning('info', :'rival'), '//orgext:id')], '{shop,kiosk}',
          'each application for a name has references of its own');

SELECT answers(send(org_command('delete', 'stall')), 2305, 'which link their organizations');
SELECT concerning('delete', :'withdrawn');
SELECT answers(send(org_command('delete', 'stall')), 1000, 'until it is withdrawn');

UPDATE epp.org SET statuses = '{serverLinkProhibited}' WHERE id = 'shop';
UPDATE epp.application SET status = 'allocated' WHERE id = :'winner';
SELECT is((SELECT array_agg(concat_ws(' ', kind, name, org)) FROM epp.org_reference),
          '{domain a.example shop}',
          'allocation passes them to the name despite a prohibition, and ends its rivals''');

DELETE FROM epp.phase;
INSERT INTO epp.phase (zone, phase) VALUES ('example', 'open');
SELECT must(domain_create('b.example'),
            '<launch:create><launch:phase>open</launch:phase></launch:create>'
            || org_link(org_ref('kiosk')));
SELECT is(pick(must(domain_command('info', 'b.example')), '//orgext:id'), 'kiosk',
          'a launch registration that is allocated at once has them from the start');

SELECT finish();
