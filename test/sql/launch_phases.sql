\i test/helpers.sql
\i test/launch.sql
-- Which phase takes a create, and what a check says of a name in each.

SELECT answers(launch_create('a.example', 'sunrise'), 2306, 'a zone without phases has no sunrise');
SELECT answers(launch_create('a.example', 'open'), 1000, 'but is open');
SELECT must(domain_create('plain.example'));
SELECT is(array_agg(name::text), '{a.example}', 'a plain create in an open zone leaves no record')
FROM epp.application;
SELECT is(pick(send(domain_command('info', 'plain.example'), launch('info', 'open')),
               '//launch:phase'), 'open', 'and yet is known to be from the open phase');
SELECT answers(send(domain_command('info', 'plain.example'), launch('info', 'claims')), 2306,
               'and from no other');

INSERT INTO epp.phase (zone, phase, subphase, during, applications)
VALUES ('example', 'claims', 'landrush', '[2030-02-01,2030-04-01)', true),
       ('example', 'open', NULL, '[2030-03-01,)', false),
       ('example', 'custom', 'gold', '[2030-05-01,2030-06-01)', false),
       ('example', 'custom', 'gold', '[2030-07-01,2030-08-01)', true);

SELECT answers(send(domain_create('b.example')), 2306, 'a quiet period takes no create');
SELECT answers(launch_create('b.example', 'open'), 2306, 'not even for a coming phase');

SET epp_ext.now = '2030-02-01';
SELECT answers(send(domain_create('b.example')), 2003, 'an application must name its phase');
SELECT answers(launch_create('b.example', 'claims'), 2306, 'with the subphase');
SELECT answers(send(domain_create('b.example'),
                    launch('create', 'claims/landrush', '', 'type="registration"')),
               2306, 'and no wrong type');
SELECT answers(launch_create('b.example', 'claims/landrush'), 1001, 'a phase includes its start');
SELECT answers(launch_create('a.example', 'claims/landrush'), 2302, 'a taken name is refused');

CREATE FUNCTION availability(phase text) RETURNS text LANGUAGE sql
RETURN array_to_string(pick_all(
    must(domain_check('a.example', 'b.example', 'c.example', 'c.unserved'),
         CASE WHEN phase IS NOT NULL THEN launch('check', phase, '', 'type="avail"') END),
    '//domain:name/@avail'), '');

SELECT is(availability('claims/landrush'), '0110', 'a name applied for takes more applications');
SELECT is(availability('open'), '0010', 'but no registration');
SELECT is(availability(NULL), '0110', 'a plain check is for an application while only those run');
SELECT is(availability('custom/gold'), '0010', 'a phase that recurs answers as its next period');
SELECT answers(send(domain_check('c.example'), launch('check', 'sunrise', '', 'type="avail"')),
               2306, 'an availability check needs a configured phase');
SELECT answers(send(domain_check('c.example'), '<launch:check type="avail"/>'), 2003,
               'and cannot leave it out');

SET epp_ext.now = '2030-04-01';
SELECT answers(launch_create('c.example', 'claims/landrush'), 2306, 'a phase excludes its end');
SELECT is(availability(NULL), '0010', 'a plain check is then for a registration');
SELECT answers(send(domain_create('b.example')), 2302, 'which an open application keeps out');
SELECT answers(send(domain_create('d.example')), 1000, 'the one open phase takes a plain create');
SELECT is_empty($$SELECT FROM epp.application WHERE name = 'd.example'$$, 'as no part of a launch');

SET epp_ext.now = '2030-05-01';
SELECT answers(send(domain_create('e.example')), 2003, 'of two, the create must choose');

SET epp_ext.now = '2030-06-15';
SELECT is(availability('custom/gold'), '0110', 'a recurring phase has each period''s own rules');

INSERT INTO epp.price (zone, command, phase, subphase, amount, needs_offer)
VALUES ('example', 'create', NULL, NULL, 10, false),
       ('example', 'create', 'claims', 'landrush', 90, true);
SELECT is(ARRAY[availability('claims/landrush'), availability('open')], '{0000,0010}',
          'a name is unavailable in the phase whose price needs an offer, and only there');

DELETE FROM epp.phase;
SELECT answers(send(domain_create('b.example')), 2302, 'an application outlasts the phase rows');

SELECT finish();
