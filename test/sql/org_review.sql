\i test/helpers.sql
\i test/org_functions.sql
-- Offline review of commands on organizations.

CREATE FUNCTION action_of(org text) RETURNS bigint
RETURN (SELECT id FROM epp.pending_action WHERE object_id = org);

CREATE FUNCTION next_verdict() RETURNS text[]
RETURN pick_all(take_message(), '//epp:msgQ/epp:msg | //org:id/@paResult');

SELECT must(org_create('top'));
SELECT must(contact_create('desk'));
INSERT INTO epp.server (org_review) VALUES ('{create,update,delete}');

SELECT send(org_create('shop', org_tag('parentId', 'top'))) AS created \gset
SELECT answers(:'created', 1001, 'a reviewed create waits');
SELECT is(org_shows('shop', 'org:status'), '{pendingCreate}', 'and shows it');
SELECT answers(send(org_command('delete', 'shop')), 2304, 'no other transform can follow');
SELECT answers(send(domain_create('a.example'), org_link(org_ref('shop'))), 2304, 'nor a link');

UPDATE epp.org SET statuses = '{hold}' WHERE id = 'top';
SELECT refuses($$SELECT epp.approve(action_of('shop'))$$, 'approval checks the parent again');
UPDATE epp.org SET statuses = '{}' WHERE id = 'top';
SET epp_ext.now = '2030-01-02T00:00:00Z';
SELECT epp.approve(action_of('shop'));
SELECT is(org_shows('shop', 'org:status | //org:upDate'), '{ok}', 'approval is no modification');
SELECT is(pick(must('<poll op="req"/>', services => uris('org08')),
               '//epp:resData/*[namespace-uri() = "urn:ietf:params:xml:ns:org-1.0"]/*'), 'shop',
          'the verdict is written in the reader''s version');
SELECT is(pick_all(take_message(), '//org:panData//*[not(*)] | //@paResult'),
          ARRAY['shop', '1', 'ABC-12345', pick(:'created', '//epp:svTRID'), '2030-01-02T00:00:00Z'],
          'and names the command');

SELECT answers(send(org_update('shop', rem => org_role('reseller'))), 2306,
               'an update is checked at once');
SELECT answers(send(org_command('delete', 'top')), 2305, 'as is a delete');
SELECT is_empty('TABLE epp.pending_action', 'and neither then waits');

SELECT must(org_update('shop', add => org_contact('desk')));
SELECT is(org_shows('shop', 'org:status | //org:contact | //org:upDate'), '{pendingUpdate}',
          'a waiting update has no effect');
UPDATE epp.org SET statuses = '{serverUpdateProhibited}' WHERE id = 'shop';
SELECT is(org_shows('shop', 'org:status'), '{serverUpdateProhibited,pendingUpdate}',
          'the operator cannot hide that it waits');
SELECT refuses($$SELECT epp.approve(action_of('shop'))$$, 'it is checked again on approval');
UPDATE epp.org SET statuses = '{}' WHERE id = 'shop';
SELECT epp.approve(action_of('shop'));
SELECT is(org_shows('shop', 'org:status | //org:contact | //org:upID'), '{ok,desk,ClientX}',
          'and then takes effect');
SELECT is(next_verdict(), '{Pending update of organization shop approved,1}', 'with a message');

SELECT must(org_command('delete', 'shop'));
SELECT action_of('shop') AS denied \gset
SELECT refuses(format('SELECT epp.deny(%s, chr(1))', :denied), 'a reason must be text');
SELECT epp.deny(:denied, 'Debts <due>');
SELECT is(next_verdict(), '{Pending delete of organization shop denied: Debts <due>,0}',
          'a denial gives its reason');
SELECT refuses(format('SELECT epp.approve(%s)', :denied), 'an action is settled once');
SELECT refuses('SELECT epp.approve(NULL)', 'and needs an id');

SELECT must(org_update('shop', rem => org_contact('desk')));
DELETE FROM epp.org WHERE id = 'shop';
SELECT is((next_verdict())[2], '0', 'deleting the organization denies what waits');

SELECT must(org_create('kiosk'));
SELECT epp.deny(action_of('kiosk'));
SELECT must(org_command('delete', 'top'));
SELECT epp.approve(action_of('top'));
SELECT is_empty('TABLE epp.org', 'a denied create and an approved delete leave nothing');
SELECT is((SELECT count(*) FROM epp.poll_message), 2::bigint, 'but one message each');

SELECT finish();
