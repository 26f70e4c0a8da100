\i test/helpers.sql
\i test/registry.sql
-- Checking, creating, reading and updating domains (RFC 5731), and what a zone allows.

INSERT INTO epp.zone (name, contacts) VALUES ('thick', 'required'), ('thin', 'none');
INSERT INTO epp.zone (name, external) VALUES ('outside', true);
INSERT INTO epp.reserved_name VALUES ('nic.example', 'Ours'), ('blank.example', ' ');
SELECT must(contact_create('ana', 'anas-Secret')), must(contact_create('bob', 'bobs-Secret')),
       must(host_create('ns1.dns.test')), must(host_create('ns2.dns.test'));

SELECT is(pick_all(must(domain_create('A.Example', '2y',
                        name_servers('NS2.dns.test', 'ns1.dns.test')
                        || '<domain:registrant>ana</domain:registrant>
                            <domain:contact type="tech">ana</domain:contact>')),
                   '//domain:creData/*'),
          '{a.example,2030-01-01T00:00:00Z,2032-01-01T00:00:00Z}', 'a create gives name and dates');
SELECT is(pick_all(info('domain', 'a.example'), '//domain:hostObj'), '{ns2.dns.test,ns1.dns.test}',
          'name servers keep their order');

SELECT is(pick(send(domain_check(name)), '//domain:reason'), reason, 'a check of ' || name)
FROM (VALUES ('free.example', NULL), ('a.EXAMPLE', 'In use'), ('nic.example', 'Ours'),
             ('blank.example', 'Reserved'), ('ab--c.example', 'Hyphens in positions 3 and 4'),
             ('xn--bcher-kva.example', NULL), ('a.outside', 'Not in a served zone'),
             ('b.a.example', 'Not in a served zone'), ('example', 'Not in a served zone'))
     AS cases (name, reason);

SELECT answers(send(body), code, description)
FROM (VALUES
    (domain_create('a.example'), 2302, 'a taken name'),
    (domain_create('a_b.example'), 2005, 'a malformed name'),
    (domain_create('nic.example'), 2306, 'a reserved name'),
    (domain_create('a.outside'), 2306, 'a name in an external zone'),
    (domain_create('b.example', '11y'), 2306, 'a period that is too long'),
    (domain_create('b.example', '18m'), 2306, 'a period that is not offered'),
    (domain_create('b.example', NULL, name_servers('ns9.dns.test')), 2303, 'an absent host'),
    (domain_create('b.example', NULL, name_servers('ns1.dns.test', 'NS1.dns.test')), 2306,
     'a repeated host'),
    (domain_create('b.example', NULL, '<domain:contact>ana</domain:contact>'), 2003,
     'a contact without a type'),
    (domain_create('b.example', NULL, '<domain:ns><domain:hostAttr>
         <domain:hostName>ns1.dns.test</domain:hostName></domain:hostAttr></domain:ns>'), 2306,
     'a host attribute'),
    (domain_create('a.thick'), 2003, 'a missing registrant'),
    (domain_create('a.thin', NULL, '<domain:registrant>ana</domain:registrant>'), 2306,
     'a registrant where there are no contacts')) AS cases (body, code, description);
SELECT is(count(*), 1::bigint, 'no refused create left a domain') FROM epp.domain;

UPDATE epp.registrar SET zones = '{thin}' WHERE id = 'ClientY';
SELECT answers(send(domain_create('y.example'), client => 'ClientY'), 2201,
               'a transform needs accreditation');

-- Who sees what

SELECT is(pick_all(info('domain', 'a.example', 'ClientY'),
                   '//domain:registrant | //domain:contact | //domain:authInfo | //domain:clID'),
          '{ClientX}', 'another registrar sees neither contacts nor authInfo');
SELECT is(pick(info('domain', 'a.example', 'ClientY', 'open-Sesame'), '//domain:registrant'), 'ana',
          'unless it has the authInfo');
SELECT answers(info('domain', 'a.example', 'ClientY', 'anas-Secret'), 2202, 'which must be right');
SELECT answers(info(object, id, 'ClientX', password), code,
               format('the sponsor of %s tries the password %L', id, password))
FROM (VALUES ('domain', 'a.example', 'open-Sesame', 1000), ('domain', 'a.example', 'wrong', 2202),
             ('domain', 'a.example', '', 1000), ('contact', 'ana', 'anas-Secret', 1000),
             ('contact', 'ana', 'wrong', 2202), ('contact', 'ana', '', 1000))
     AS cases (object, id, password, code);
SELECT is(pick_all(info('domain', 'a.example'), '//domain:authInfo/domain:pw'), '{""}',
          'the sponsor learns only that authInfo is set');
SELECT answers(send(domain_command('info', 'a.example', format(
                   '<domain:authInfo><domain:pw roid="%s">%s</domain:pw></domain:authInfo>',
                   roid, password)), client => 'ClientY'), code, description)
FROM (VALUES ('ana', 'anas-Secret', 1000, 'the password of one of its contacts serves'),
             ('ana', 'open-Sesame', 2202, 'a ROID excludes the domain''s own password'),
             ('bob', 'bobs-Secret', 2202, 'a contact that it does not have is no use'))
     AS cases (id, password, code, description) JOIN epp.contact USING (id);

-- Updates

SELECT answers(send(object_update('domain', 'a.example')), 2003, 'an update must change something');
SELECT answers(send(object_update('domain', 'a.example', rem => name_servers('ns1.dns.test'),
                                  chg => '<domain:registrant>nobody</domain:registrant>')),
               2303, 'an update with one fault');
SELECT is(count(*), 2::bigint, 'changes nothing') FROM epp.name_server;

SELECT must(object_update('domain', 'a.example',
                          add => '<domain:status s="clientHold" lang="de">Offen: 3</domain:status>'
                                 || status('domain', 'clientUpdateProhibited'),
                          rem => name_servers('ns1.dns.test', 'ns2.dns.test'),
                          chg => '<domain:registrant>bob</domain:registrant>'));
SELECT is(statuses('domain', 'a.example'), '{clientHold,clientUpdateProhibited,inactive}',
          'a domain without name servers is inactive');
SELECT is(pick_all(info('domain', 'a.example'), '//domain:status/@lang | //domain:status/text()'),
          '{de,"Offen: 3"}', 'a status keeps its text');
SELECT bag_eq('SELECT role, contact::text FROM epp.domain_contact',
              $$VALUES ('registrant', 'bob'), ('tech', 'ana')$$, 'the registrant is replaced');
SELECT answers(send(object_update('domain', 'a.example', rem => status('domain', 'clientHold'))),
               2304, 'an update lock holds');
SELECT must(object_update('domain', 'a.example',
                          rem => status('domain', 'clientHold')
                                 || status('domain', 'clientUpdateProhibited')));
SELECT is(status_notes, '{}', 'until it is lifted, and a note goes with its status')
FROM epp.domain;
SELECT answers(send(object_update('domain', 'a.example', add => status('domain', 'serverHold'))),
               2306, 'a client cannot set a server status');

-- RFC 9154

INSERT INTO epp.server (strong_authinfo) VALUES (true);
SELECT answers(send(object_update('domain', 'a.example', chg => auth_info(password))), code,
               format('authInfo of %s characters from %s', length(password), alphabet))
FROM (VALUES ('aB3$efghijklmnopqrs', 2202, 94), ('aB3$efghijklmnopqrst', 1000, 94),
             ('a2cdefghijklmnopqrstuvwx', 2202, 36), ('a2cdefghijklmnopqrstuvwxy', 1000, 36),
             ('', 1000, 0)) AS cases (password, code, alphabet);
SELECT answers(info('domain', 'a.example', 'ClientY', ''), 2202, 'unset authInfo matches nothing');

SELECT finish();
