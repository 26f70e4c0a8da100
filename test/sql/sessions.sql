\i test/helpers.sql
-- Sessions and login (RFC 5730, sections 2.9.1.1 and 2.9.1.2).

SELECT epp.set_password(id, 'right-pw') FROM epp.registrar;
SELECT domain_check('a.example') AS check \gset

CREATE FUNCTION login(client text = 'ClientX', password text = 'right-pw', new_password text = NULL,
                      version text = '1.0', lang text = 'en', more_services text = '')
RETURNS text LANGUAGE sql
RETURN format('<login><clID>%s</clID><pw>%s</pw>%s<options><version>%s</version><lang>%s</lang>'
              '</options><svcs><objURI>%s</objURI>%s</svcs></login>',
              client, password, '<newPW>' || new_password || '</newPW>', version, lang,
              (uris('domain'))[1], more_services);

CREATE FUNCTION say(session uuid, body text, extension text = NULL) RETURNS text
LANGUAGE sql RETURN checked(epp.session_execute(session, frame(body, extension))::text);

-- Tries a login in a session of its own.
CREATE FUNCTION try(body text, certificate bytea = NULL) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    session uuid := epp.session_open(certificate, '192.0.2.1');
    response text := say(session, body);
BEGIN
    PERFORM epp.session_close(session);
    RETURN response;
END
$$;

-- From connecting to logging out

SELECT epp.session_open() AS s \gset
SELECT is(epp.session_execute(:'s', '<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><hello/></epp>')
              ::text, epp.greeting()::text, 'a hello needs no login');
SELECT answers(say(:'s', :'check'), 2002, 'a command does');
SELECT answers(say(:'s', '<logout/>'), 2002, 'and so does a logout');
SELECT answers(epp.session_execute(:'s', '<epp')::text, 2001, 'a broken frame is still told so');
SELECT is(epp.session_registrar(:'s'), NULL, 'nobody is logged in yet');
SELECT answers(say(:'s', login()), 1000, 'a login');
SELECT is(epp.session_registrar(:'s'), 'ClientX', 'is known to the caller');
SELECT answers(say(:'s', login('ClientY')), 2002, 'a second login');
SELECT answers(say(:'s', domain_create('a.example')), 1000, 'a command after it');
SELECT is((SELECT registrar FROM epp.domain), 'ClientX', 'is run for the first registrar');
SELECT answers(say(:'s', :'check', '<fee:check><fee:command name="create"/></fee:check>'), 2103,
               'with the services of the login');
SELECT answers(epp.session_execute(:'s', frame(:'check')::bytea)::text, 1000, 'a frame as bytes');
SELECT answers(say(:'s', '<logout/>'), 1500, 'a logout');
SELECT answers(say(:'s', login()), 2500, 'ends the session');
SELECT is(pick(say(:'s', :'check'), '//epp:clTRID'), 'ABC-12345', 'which still echoes the clTRID');
SELECT lives_ok(format('SELECT epp.session_close(%L)', :'s'), 'closing it again does nothing');
SELECT answers(say(gen_random_uuid(), :'check'), 2500, 'an unknown session');
SELECT answers(send(login()), 2002, 'epp.execute has no login');

-- Options and services

SELECT answers(try(login(version => '2.0')), 2100, 'an unknown version');
SELECT answers(try(login(lang => 'fr')), 2102, 'an unknown language');
SELECT answers(try(login(more_services => '<svcExtension/>')), 1000, 'an empty svcExtension');
SELECT answers(try(login(more_services => '<objURI>urn:example:a</objURI><svcExtension>'
                                          '<extURI>urn:example:b</extURI></svcExtension>')),
               1000, 'URIs that the server lacks');

-- Credentials

SELECT epp.session_open() AS s \gset
SELECT answers(say(:'s', login(password => 'wrong-pw')), 2200, 'a wrong password');
SELECT answers(say(:'s', login('Nobody')), 2200, 'an unknown registrar');
SELECT answers(say(:'s', login(password => 'RIGHT-PW')), 2501, 'the third failure');
SELECT answers(say(:'s', login()), 2500, 'ends the session');
SELECT is(reason(try(login('Nobody'))), reason(try(login(password => 'wrong-pw'))),
          'a failure does not tell which registrars exist');
SELECT doesnt_match(try(login(password => 'a-password-that-is-too-long')), 'too-long',
                    'an invalid password is not quoted');

INSERT INTO epp.registrar (id, name) VALUES ('ClientZ', 'Registrar Z');
SELECT answers(try(login('ClientZ')), 2200, 'a registrar without a password cannot log in');
SELECT refuses($$SELECT epp.set_password('ClientZ', 'short')$$, 'a password too short to send');
SELECT refuses($$SELECT epp.set_password('Nobody', 'right-pw')$$, 'a password for nobody');

SELECT answers(try(login('ClientY', 'wrong-pw', 'second-pw')), 2200, 'newPW with a wrong password');
SELECT answers(try(login('ClientY', 'right-pw', 'second-pw')), 1000, 'and with the right one');
SELECT answers(try(login('ClientY')), 2200, 'the old password is then wrong');
SELECT answers(try(login('ClientY', 'second-pw')), 1000, 'and the new one right');

UPDATE epp.registrar SET cert_sha256 = ARRAY[sha256('old'), sha256('new')] WHERE id = 'ClientY';
SELECT answers(try(login('ClientY', 'second-pw')), 2200, 'a missing certificate');
SELECT answers(try(login('ClientY', 'second-pw'), sha256('other')), 2200, 'another certificate');
SELECT answers(try(login('ClientY', 'second-pw'), sha256('new')), 1000, 'a listed certificate');
SELECT answers(try(login(), sha256('new')), 1000, 'any certificate where none is needed');

-- Limits

INSERT INTO epp.server (max_sessions, session_timeout) VALUES (1, '10 minutes');
SELECT epp.session_open() AS first, epp.session_open() AS second \gset
SELECT answers(say(:'first', login()), 1000, 'the one session allowed');
SELECT answers(say(:'second', login(new_password => 'second-pw')), 2502, 'one too many');
SELECT answers(say(:'second', :'check'), 2500, 'is ended');
SELECT answers(try(login('ClientY', 'second-pw'), sha256('new')), 1000,
               'each registrar has its own limit');

SET epp_ext.now = '2030-01-01 00:09Z';
SELECT answers(say(:'first', :'check'), 1000, 'a command within the timeout');
SET epp_ext.now = '2030-01-01 00:18Z';
SELECT answers(say(:'first', :'check'), 1000, 'starts it again');
SET epp_ext.now = '2030-01-01 00:29Z';
SELECT answers(try(login()), 1000, 'an idle session frees its place, and 2502 kept the password');
SELECT answers(say(:'first', :'check'), 2500, 'the idle session is over');

SELECT epp.session_open() AS s \gset
SELECT say(:'s', login());
UPDATE epp.registrar SET suspended = true WHERE id = 'ClientX';
SELECT answers(say(:'s', domain_create('b.example')), 2201, 'suspension reaches an open session');
SELECT answers(try(login()), 2201, 'and refuses a new one');

SELECT finish();
