\i test/helpers.sql
-- epp.command_log has each transform command, and nothing else.

SELECT pick(must(domain_create('A.example')), '//epp:svTRID') AS svtrid \gset
SELECT results_eq($$
    SELECT at, registrar COLLATE "default", verb, object, object_id, code::int, cltrid, svtrid
    FROM epp.command_log
$$, format($$
    VALUES (epp.now(), 'ClientX', 'create', 'domain', 'a.example', 1000, 'ABC-12345', %L)
$$, :'svtrid'), 'a create is logged under its svTRID, with the name as it is stored');

DELETE FROM epp.command_log;
SELECT must(domain_check('a.example')), must(domain_command('info', 'a.example')),
       must('<poll op="req"/>'), send(domain_command('transfer', 'a.example', op => 'query')),
       send_raw('<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><hello/></epp>'), send_raw('<epp');
SELECT is_empty('TABLE epp.command_log', 'queries and unreadable frames are not');

SELECT send(domain_create('a.example'), client => 'ClientY'), send(domain_create('-b.example')),
       send(domain_create('c.example'), client => 'Nobody'),
       send(domain_create('d.example', '100y'));
SELECT bag_eq('SELECT registrar, verb, code FROM epp.command_log', $$
    VALUES ('ClientY', 'create', 2302), ('ClientX', 'create', 2005), ('Nobody', 'create', 2200),
           ('ClientX', 'create', 2001)
$$, 'refused transforms are');
SELECT is((SELECT count(*) FROM epp.domain), 1::bigint, 'and change nothing else');
SELECT is_empty($$SELECT FROM epp.command_log log WHERE log::text LIKE '%open-Sesame%'$$,
                'no authInfo is kept');

SELECT send(domain_create(repeat('x', 100000)));
SELECT cmp_ok((SELECT max(length(log::text)) FROM epp.command_log log), '<', 1000,
              'a client cannot fill the log with one long name');

SELECT finish();
