\i test/helpers.sql
\i test/org_functions.sql
-- The operator's own SQL on organizations.

CREATE ROLE regress_org_operator;
SELECT epp.grant_operator('regress_org_operator');
SET ROLE regress_org_operator;

INSERT INTO epp.org (id, parent, roles)
SELECT 'org' || n, 'org' || nullif(n - 1, 0), '{"(reseller,,)","(registrar,,)"}'
FROM generate_series(1, 1000) n;
INSERT INTO epp.org (id, statuses, roles) VALUES ('held', '{hold}', '{"(reseller,,)"}');
INSERT INTO epp.org_reference VALUES ('domain', 'Bücher.Example', 'reseller', 'org1000');

SELECT is(org_shows('org1', 'org:clID'), '{}', 'the registry may manage an organization itself');
SELECT answers(send(org_command('delete', 'org1000')), 2201, 'and then no registrar can');
SELECT is((SELECT name FROM epp.org_reference), 'xn--bcher-kva.example',
          'a reference is kept under the name''s stored form');

SELECT refuses(format('UPDATE epp.org SET %s WHERE id = ''held''', change), change)
FROM unnest(ARRAY[
    $$statuses = '{ok}'$$, $$statuses = '{linked}'$$, $$statuses = '{clientHold}'$$,
    $$statuses = '{hold,hold}'$$, $$statuses = '{NULL}'$$, $$statuses = NULL$$,
    $$statuses = '{hold,terminated}'$$, $$statuses = '{pendingCreate,hold}'$$,
    $$statuses = '{pendingUpdate,pendingDelete}'$$,
    $$statuses = '{pendingDelete,serverDeleteProhibited}'$$,
    $$roles = '{}'$$, $$roles = '{NULL}'$$, $$roles = roles || roles$$, $$roles[1].type = NULL$$,
    $$roles[1].type = 'escrow'$$, $$roles[1].statuses = '{hold}'$$, $$roles[1].id = ' 1'$$,
    $$roles[1].statuses = '{NULL}'$$, $$roles[1].statuses = '{{serverLinkProhibited}}'$$,
    $$postal_int = '(Shop,,{NULL},Town,,,US)'$$,
    $$id = 'other'$$, $$roid = 'O0-EPP'$$, $$registrar = 'nobody'$$,
    $$parent = 'held'$$, $$parent = 'nobody'$$,
    $$contacts = '{"(admin,,nobody,)"}'$$, $$contacts = '{"(owner,,desk,t)"}'$$,
    $$contacts = '{"(admin,,,t)"}'$$, $$url = 'http://a.example/%zz'$$, $$email = 'nobody'$$,
    $$voice = '123'$$, $$postal_loc.name = E'\x01'$$, $$postal_int = '(Shop,Ltd,,,,,)'$$,
    $$created_at = 'infinity'$$, $$updated_by = 'x'$$]) change;

SELECT refuses(statement, description) FROM (VALUES
    ($$UPDATE epp.org SET parent = 'org1000' WHERE id = 'org1'$$, 'a loop of 1,000'),
    ($$UPDATE epp.org SET parent = CASE id WHEN 'org1' THEN 'org9' ELSE 'org1' END
       WHERE id IN ('org1', 'org9')$$, 'a loop in one statement'),
    ($$UPDATE epp.org SET parent = 'held' WHERE id = 'org1'$$, 'a move under a held parent'),
    ($$INSERT INTO epp.org (id, parent, roles) VALUES ('new', 'held', '{"(reseller,,)"}')$$,
     'a new child of a held parent'),
    ($$INSERT INTO epp.org (id, roles) VALUES ('new', '{"(escrow,,)"}')$$, 'a role not offered'),
    ($$INSERT INTO epp.org (id) VALUES ('new')$$, 'no role'),
    ($$INSERT INTO epp.org (roles) VALUES ('{"(reseller,,)"}')$$, 'no id'),
    ($$DELETE FROM epp.org WHERE id = 'org1'$$, 'deleting a parent'),
    ($$DELETE FROM epp.org WHERE id = 'org1000'$$, 'deleting what is referred to'),
    ($$UPDATE epp.org SET statuses = '{terminated}' WHERE id = 'org1'$$, 'terminating a parent'),
    ($$UPDATE epp.org SET roles = roles[2:] WHERE id = 'org1000'$$, 'removing a linked role'),
    ($$UPDATE epp.org_reference SET org = 'held'$$, 'moving a reference to a held organization'),
    ($$UPDATE epp.org_reference SET role = 'privacyproxy'$$, 'or to a role that it lacks'),
    ($$INSERT INTO epp.org_reference VALUES ('host', 'a.example', 'reseller', 'held')$$,
     'a new reference to a held organization'),
    ($$INSERT INTO epp.org_reference VALUES ('zone', 'example', 'reseller', 'org1')$$,
     'a reference from an unknown kind'),
    ($$INSERT INTO epp.org_reference VALUES ('contact', 'desk ', 'reseller', 'org1')$$,
     'or from an id that no command could name')
) AS refusal (statement, description);

INSERT INTO epp.server (org_roles) VALUES ('{registrar}');
SET LOCAL ROLE NONE;
SET epp_ext.now = '2030-02-01T00:00:00Z';
UPDATE epp.org SET url = url WHERE id = 'held';
SELECT is(org_shows('held', 'org:upDate'), '{}', 'an update that changes nothing has no date');
UPDATE epp.org SET statuses = '{}' WHERE id = 'held';
SELECT is(org_shows('held', 'org:upDate | //org:type'), '{reseller,2030-02-01T00:00:00Z}',
          'any other has, and may keep a role that is no longer offered');

DELETE FROM epp.org_reference;
SELECT lives_ok('DELETE FROM epp.org', 'one statement can delete a whole family');

SELECT finish();
