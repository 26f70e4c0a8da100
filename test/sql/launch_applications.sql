\i test/helpers.sql
\i test/launch.sql
-- The life of applications and launch registrations.

INSERT INTO epp.zone (name) VALUES ('reviewed');
INSERT INTO epp.phase (zone, phase, applications, review)
VALUES ('example', 'landrush', true, true), ('reviewed', 'open', false, true);
SELECT must(command('create', 'host', '<host:name>ns.dns.test</host:name>'));
\set ns '<domain:ns><domain:hostObj>ns.dns.test</domain:hostObj></domain:ns>'

CREATE FUNCTION move(id text, status text) RETURNS text LANGUAGE sql
RETURN format('UPDATE epp.application SET status = %L, status_name = %L WHERE id = %L',
              status, CASE status WHEN 'custom' THEN 'auction' END, id);

CREATE FUNCTION about(verb text, name text, id text, rest text = '', client text = 'ClientX')
RETURNS text LANGUAGE sql
RETURN send(domain_command(verb, name, rest), launch(verb, 'landrush', application_id(id)), client);

-- Empties a queue, and gives each message as "infData validated".
CREATE FUNCTION drain(client text = 'ClientX') RETURNS text[] LANGUAGE plpgsql AS $$
DECLARE
    told text[] := '{}';
    message text;
BEGIN
    LOOP
        message := take_message(client);
        EXIT WHEN code(message) = 1300;
        told := told || (pick(message, 'local-name(//epp:resData/*)') || ' '
                         || pick(message, '//launch:status/@s'));
    END LOOP;
    RETURN told;
END
$$;

-- The moves

CREATE FUNCTION moves_from(start text) RETURNS text[] LANGUAGE plpgsql AS $$
DECLARE
    allowed text[] := '{}';
    target text;
    id text;
BEGIN
    FOREACH target IN ARRAY array_remove(ARRAY['pendingValidation', 'validated', 'invalid',
        'pendingAllocation', 'custom', 'allocated', 'rejected'], start)
    LOOP
        id := apply(start || '-' || target || '.example', 'landrush');
        EXECUTE move(id, start);
        PERFORM drain();
        BEGIN
            EXECUTE move(id, target);
            allowed := allowed || drain();
        EXCEPTION WHEN check_violation THEN
        END;
    END LOOP;
    RETURN allowed;
END
$$;

SELECT is(moves_from(start), told, 'the moves from ' || start || ', each with its message')
FROM (VALUES
    ('pendingValidation', ARRAY['infData validated', 'infData invalid', 'infData pendingAllocation',
                                'infData custom', 'panData allocated', 'panData rejected']),
    ('validated', '{infData pendingAllocation,infData custom,panData allocated,panData rejected}'),
    ('invalid', '{infData pendingValidation,panData rejected}'),
    ('pendingAllocation', '{infData custom,panData allocated,panData rejected}'),
    ('custom', ARRAY['infData pendingValidation', 'infData validated', 'infData invalid',
                     'infData pendingAllocation', 'panData allocated', 'panData rejected']),
    ('allocated', '{}'),
    ('rejected', '{}')) AS cases (start, told);

-- What an operator may change

SELECT apply('a.example', 'landrush', rest => :'ns') AS a,
       apply('a.example', 'landrush', client => 'ClientY') AS rival \gset

SELECT refuses(format('UPDATE epp.application SET %s WHERE id = %L', change, :'a'), description)
FROM (VALUES ($$status = 'approved'$$, 'an unknown status is refused'),
             ($$status = 'custom'$$, 'a custom one needs a name'),
             ($$status_reason = E'\x01'$$, 'a reason must fit into XML'),
             ($$registrar = 'ClientY'$$, 'the sponsor is fixed'),
             ($$settled_at = now()$$, 'and so are the dates'),
             ($$roid = 'D1-EPP'$$, 'only an allocation has a ROID')) AS cases (change, description);
SELECT refuses(format('DELETE FROM epp.application WHERE id = %L', :'a'),
               'an open application cannot be deleted');
SELECT refuses($$UPDATE epp.application SET status = 'allocated' WHERE name = 'a.example'$$,
               'one statement cannot allocate two rivals');

UPDATE epp.application SET status = status WHERE id = :'a';
SELECT is(drain(), '{}', 'an update that changes nothing queues nothing');
UPDATE epp.application SET status = 'invalid', status_reason = 'Holder <unknown>' WHERE id = :'a';
SELECT is(pick(take_message(), '//launch:status'), 'Holder <unknown>', 'a message has the reason');

-- What a registrar may do

SELECT answers(about(verb, name, id, '', client), expected, verb || ' ' || description)
FROM unnest('{info,delete}'::text[]) AS verb,
     (VALUES ('a.example', :'a', 'ClientY', 2201, 'is the sponsor''s'),
             ('a.example', 'unknown', 'ClientX', 2303, 'needs the id'),
             ('b.example', :'a', 'ClientX', 2303, 'and its name'))
         AS cases (name, id, client, expected, description);
SELECT answers(send(domain_command('info', 'a.example'),
                    launch('info', 'sunrise', application_id(:'a'))), 2306, 'and its phase');
SELECT answers(about('delete', 'a.reviewed', :'a'), 2102, 'and a zone that takes applications');

SELECT answers(about('update', 'a.example', :'a',
                     '<domain:chg>' || auth_info('another-One') || '</domain:chg>'),
               1000, 'the sponsor updates an invalid application');
SELECT is((status, status_reason), ('pendingValidation'::text, NULL::text),
          'which goes back to validation without the old reason')
FROM epp.application WHERE id = :'a';
SELECT is(drain(), '{infData pendingValidation}', 'and says so');

SELECT answers(send(command('delete', 'host', '<host:name>ns.dns.test</host:name>')), 2305,
               'an open application links its name servers');

-- Allocation

SET epp_ext.now = '2030-02-01';
UPDATE epp.application
SET status = CASE id WHEN :'a' THEN 'allocated' ELSE 'pendingAllocation' END
WHERE name = 'a.example';
SELECT is(drain('ClientY'), '{panData rejected}', 'a rival hears only that it lost');
SELECT is(drain(), '{panData allocated}', 'and the winner that it won');
SELECT is(pick_all(must(domain_command('info', 'a.example')),
                   '//domain:hostObj | //domain:crDate | //domain:exDate'),
          '{ns.dns.test,2030-02-01T00:00:00Z,2031-02-01T00:00:00Z}',
          'the domain has the application''s data, and is dated at allocation');
SELECT answers(about('delete', 'a.example', :'a'), 2304, 'a settled application is not withdrawn');
SELECT is(pick(about('info', 'a.example', :'rival', '', 'ClientY'), '//launch:status/@s'),
          'rejected', 'but can be read');

SELECT must(domain_command('transfer', 'a.example', auth_info('another-One'), 'request'), NULL,
            'ClientY'),
       must(domain_command('transfer', 'a.example', '', 'approve'));
SELECT answers(send(domain_command('info', 'a.example'), launch('info', 'landrush'), client),
               expected, 'after a transfer the launch data are the new sponsor''s')
FROM (VALUES ('ClientX', 2201), ('ClientY', 1000)) AS cases (client, expected);

DELETE FROM epp.domain WHERE name = 'a.example';
SELECT answers(send(domain_command('info', 'a.example'), launch('info', 'landrush')), 2303,
               'they end with the domain');
SELECT apply('a.example', 'landrush', rest => :'ns') AS again \gset
SELECT answers(about('delete', 'a.example', :'again'), 1000, 'an application is withdrawn');
SELECT answers(about('info', 'a.example', :'again'), 2303, 'and is gone');
SELECT answers(send(command('delete', 'host', '<host:name>ns.dns.test</host:name>')), 1000,
               'with its links');

-- Pending registrations

SELECT answers(send(domain_create('a.reviewed')), 1001, 'under review a plain create waits');
SELECT answers(send(domain_create('a.reviewed'), NULL, 'ClientY'), 2302, 'and holds the name');
SELECT is(pick(must(domain_check('a.reviewed')), '//@avail'), '0', 'as a check tells');
SELECT is(pick_all(must(domain_command('info', 'a.reviewed')),
                   '//domain:status/@s[. = "pendingCreate"] | //launch:applicationID'),
          '{pendingCreate}', 'a plain info finds it, without its id');
SELECT answers(send(domain_command('delete', 'a.reviewed')), 2304, 'no transform touches it');
SELECT answers(send(domain_command('delete', 'a.reviewed'), NULL, 'ClientY'), 2201,
               'another registrar is not its sponsor');
SELECT answers(send(domain_command('transfer', 'a.reviewed', auth_info(), 'request'), NULL,
                    'ClientY'), 2304, 'and cannot have it yet');

-- A name's lock row goes with its last open application, unless that has won the name

CREATE FUNCTION has_lock_row(name epp.domain_name) RETURNS boolean LANGUAGE sql
RETURN EXISTS (SELECT FROM epp_internal.launch_name n WHERE n.name = has_lock_row.name);

SELECT ok(NOT has_lock_row('a.example'), 'a purge and a withdrawal leave none');
SELECT apply('l.example', 'landrush') AS first, apply('l.example', 'landrush') \gset
SELECT about('delete', 'l.example', :'first');
SELECT ok(has_lock_row('l.example'), 'it stays for a rival');
UPDATE epp.application SET status = 'rejected' WHERE name = 'l.example';
SELECT ok(NOT has_lock_row('l.example'), 'until that is rejected');

SELECT apply('l.example', 'landrush', client => id) FROM epp.registrar ORDER BY id;
SELECT apply('m.example', 'landrush', client => id) FROM epp.registrar ORDER BY id DESC;
UPDATE epp.application
SET status = CASE registrar WHEN 'ClientX' THEN 'allocated' ELSE 'rejected' END
WHERE name IN ('l.example', 'm.example') AND settled_at IS NULL;
SELECT is(pick(must(domain_command('info', name), launch('info', 'landrush')),
               '//launch:status/@s'),
          'allocated', 'a statement that rejects the rival too keeps the launch data of ' || name)
FROM unnest('{l.example,m.example}'::text[]) name;

INSERT INTO epp.phase (zone, phase) VALUES ('example', 'open');
SELECT must(domain_create('plain.example'));
SELECT ok(NOT has_lock_row('plain.example'), 'a plain registration beside a launch leaves none');
DELETE FROM epp.phase WHERE zone = 'example' AND phase = 'open';

-- Money

INSERT INTO epp.price (zone, command, item, amount, refundable, applied)
VALUES ('example', 'create', 'base', 10, true, 'immediate'),
       ('example', 'create', 'application', 40, false, 'immediate'),
       ('example', 'create', 'award', 100, true, 'delayed');
SELECT apply('paid.example', 'landrush') AS paid,
       apply('paid.example', 'landrush', client => 'ClientY') \gset
SELECT is(ARRAY[epp.balance('ClientX'), epp.balance('ClientY')], '{-50,-50}',
          'applicants pay what is immediate');
UPDATE epp.application SET status = 'allocated' WHERE id = :'paid';
SELECT is(ARRAY[epp.balance('ClientX'), epp.balance('ClientY')], '{-150,-40}',
          'allocation charges what was delayed, and refunds the rival');

-- Many at once, with more rows than the trigger can keep in memory

SET LOCAL work_mem = '64kB';
UPDATE epp.registrar SET credit_limit = 100000;
SELECT apply('n' || n || '.example', 'landrush', client => id)
FROM generate_series(1, 150) AS n, epp.registrar;
SELECT drain(id) FROM epp.registrar;
UPDATE epp.application
SET status = CASE WHEN registrar = 'ClientY' THEN 'allocated' ELSE status END
WHERE name::text LIKE 'n%';
SELECT is(ARRAY[epp.balance('ClientX'), epp.balance('ClientY')],
          ARRAY[-150 - 150 * 40, -40 - 150 * 150]::numeric[], 'one statement settles them all');
SELECT is(drain(client), array_fill(told, '{150}'), 'and tells ' || client || ' once of each')
FROM (VALUES ('ClientX', 'panData rejected'), ('ClientY', 'panData allocated'))
     AS cases (client, told);

SELECT finish();
