-- The frames from which commands are fuzzed. Between them they use every element of a command.

-- The response to a frame from whichever registrar may send it, with nothing changed.
CREATE FUNCTION fuzz.rehearse(frame text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    response text;
BEGIN
    response := send_raw(frame);
    IF code(response) IN (2106, 2201) THEN
        response := send_raw(frame, 'ClientY');
    END IF;
    ASSERT code(response) < 2000, format(E'a seed is refused: %s\n%s', reason(response), frame);
    RAISE 'undo';
EXCEPTION WHEN raise_exception THEN
    RETURN response;
END
$$;

CREATE FUNCTION fuzz.series(VARIADIC frames text[]) RETURNS text
RETURN '<series>' || regexp_replace(array_to_string(frames, ''), '<\?xml[^>]*>', '', 'g')
       || '</series>';

-- A registry with its own tables would answer as the built-in one does, less the extensions.
CREATE PROCEDURE fuzz.add_command(body text, extension text = NULL) LANGUAGE plpgsql AS $$
DECLARE
    frame text := regexp_replace(frame(body, extension), '>\s+<', '><', 'g');
    response text := rehearse(frame);
    plain text := regexp_replace(response, '<extension>.*</extension>', '');
BEGIN
    CALL add_seeds('frame', frame);
    CALL add_seeds('series', series(frame));
    CALL add_seeds('parse', frame, response);
    CALL add_seeds('external', regexp_replace(replace(series(frame, plain), '.example<', '.test<'),
                                              '\.(sunrise|claims)<', '.\1.test<', 'g'));
END
$$;

\set auth '<authInfo><pw>open-Sesame</pw></authInfo>'
\set address '<addr><street>1 Way</street><city>Town</city><sp>ST</sp><pc>1</pc><cc>US</cc></addr>'
\set channels '<voice x="1">+1.5550100</voice><fax>+1.5550101</fax><email>a@mail.example</email>'
\set key '<keyData><flags>257</flags><protocol>3</protocol><alg>15</alg><pubKey>'
\set key :key 'AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA=</pubKey></keyData>'
SELECT format('<dsData><keyTag>1</keyTag><alg>13</alg><digestType>2</digestType>'
              '<digest>%s</digest></dsData>', repeat('AB', 32)) AS ds,
       '<fee description="A fee" lang="en" refundable="1" grace-period="P5D" applied="immediate">'
       '250.00</fee>' AS fee,
       (SELECT id FROM epp.application WHERE type = 'application') AS application,
       (SELECT min(id) FROM epp.poll_message WHERE registrar = 'ClientX') AS message,
       substring(inline_mark('acme') FROM '<mark:mark[ >].*</mark:mark>') AS mark
\gset

-- Domains

CALL add_command(domain_check('a.example', 'gold.example', 'nic.example', 'new.example'));
CALL add_command(domain_check('a.example', 'gold.example'), within('fee', '
    <check><currency>USD</currency>
      <command name="create" phase="open"><period unit="y">2</period></command>
      <command name="custom" customName="lock"/><command name="restore"/>
    </check>'));
CALL add_command(body('info', 'domain', '<name hosts="all">a.example</name>' || :'auth'));
CALL add_command(domain_create('new.example', '2y', name_servers('ns.a.example') || within('domain',
                               '<registrant>ana</registrant><contact type="admin">bob</contact>')),
                 within('secDNS', '<create>' || :'ds' || '</create>')
                 || within('orgext', '<create><id role="reseller">shop</id></create>'));
CALL add_command(domain_create('gold.example'), within('fee',
    '<create><currency>USD</currency>' || :'fee' || '<credit lang="en">-0</credit></create>'));
CALL add_command(domain_create('new.keys', '6m'),
                 within('secDNS', '<create>' || :'key' || '</create>'));
CALL add_command(body('update', 'domain', '
    <name>a.example</name>
    <add><ns><hostObj>ns.a.example</hostObj></ns><contact type="billing">ana</contact>
         <status s="clientHold" lang="en">Unpaid</status></add>
    <rem><ns><hostObj>ns.other.invalid</hostObj></ns><contact type="tech">bob</contact></rem>
    <chg><registrant>bob</registrant><authInfo><null/></authInfo></chg>'),
    within('fee', '<update>' || :'fee' || '</update>')
    || within('orgext', '<update><chg><id role="reseller">stall</id></chg></update>'));
CALL add_command(object_update('domain', 'a.example', chg => auth_info()),
    within('secDNS', '<update urgent="false"><rem><all>true</all></rem><add>' || :'ds'
                     || '</add><chg/></update>')
    || within('orgext', '<update><rem><id role="reseller"/></rem></update>'));
CALL add_command(
    body('renew', 'domain',
         '<name>a.example</name><curExpDate>2030-12-01</curExpDate><period unit="y">1</period>'),
    within('fee', '<renew>' || :'fee' || '</renew>'));
CALL add_command(domain_command('delete', 'fresh.example'));
CALL add_command(domain_command('transfer', 'a.example', period('1y') || auth_info(), 'request'),
                 within('fee', '<transfer>' || :'fee' || '</transfer>'));
CALL add_command(domain_command('transfer', 'moving.example', op => 'query'));
CALL add_command(domain_command('transfer', 'moving.example', op => 'approve'));
CALL add_command(object_update('domain', 'deleted.example', chg => ''),
                 within('rgp', '<update><restore op="request"/></update>'));
CALL add_command(object_update('domain', 'restoring.example', chg => ''), within('rgp', '
    <update><restore op="report"><report>
      <preData>Before</preData><postData>After</postData>
      <delTime>2030-01-01T00:00:00Z</delTime><resTime>2030-01-01T00:00:00Z</resTime>
      <resReason lang="en">A slip</resReason><statement>One</statement><statement>Two</statement>
      <other>More</other>
    </report></restore></update>'));

-- Hosts and contacts

CALL add_command(object_command('check', 'host', 'ns.a.example'));
CALL add_command(object_command('info', 'host', 'ns.a.example'));
CALL add_command(object_command('delete', 'host', 'ns.a.example'));
CALL add_command(host_create('ns2.a.example', '2001:db8::1'));
CALL add_command(body('update', 'host', '
    <name>ns.a.example</name>
    <add><addr ip="v4">192.0.2.2</addr><status s="clientDeleteProhibited"/></add>
    <rem><addr>192.0.2.1</addr></rem><chg><name>ns2.a.example</name></chg>'));

CALL add_command(object_command('check', 'contact', 'ana'));
CALL add_command(body('info', 'contact', '<id>ana</id>' || :'auth'));
CALL add_command(object_command('delete', 'contact', 'spare'));
CALL add_command(body('transfer', 'contact', '<id>bob</id>' || :'auth', 'request'));
CALL add_command(body('create', 'contact', concat(
    '<id>carl</id><postalInfo type="loc"><name>Cárl</name><org>Firm</org>', :'address',
    '</postalInfo>', :'channels', :'auth',
    '<disclose flag="0"><name type="loc"/><addr type="int"/><voice/><email/></disclose>')));
CALL add_command(body('update', 'contact', concat(
    '<id>ana</id><add><status s="clientDeleteProhibited"/></add>',
    '<chg><postalInfo type="int"><name>Ana</name><org/>', :'address', '</postalInfo>',
    :'channels', :'auth', '<disclose flag="1"><fax/></disclose></chg>')));

-- Organizations

CALL add_command(body('check', 'org', '<id>shop</id><id>kiosk</id>'));
CALL add_command(body('info', 'org08', '<id>shop</id>'));
CALL add_command(body('delete', 'org', '<id>stall</id>'));
CALL add_command(body('create', 'org', concat(
    '<id>kiosk</id><role><type>reseller</type><status>clientLinkProhibited</status>',
    '<roleID>7</roleID></role><status>clientDeleteProhibited</status><parentId>shop</parentId>',
    '<postalInfo type="int"><name>Kiosk</name>', :'address', '</postalInfo>', :'channels',
    '<url>https://kiosk.example/</url><contact type="custom" typeName="legal">ana</contact>')));
CALL add_command(body('update', 'org', concat(
    '<id>stall</id><add><contact type="admin">bob</contact><role><type>registrar</type></role>',
    '<status>clientLinkProhibited</status></add><rem><role><type>reseller</type></role></rem>',
    '<chg><parentId>shop</parentId><postalInfo type="loc"><name>Stall</name>', :'address',
    '</postalInfo>', :'channels', '<url>https://stall.example/</url></chg>')));

-- Launch

CALL add_command(domain_check('acme.claims', 'new.claims'),
                 launch('check', 'claims', '', 'type="claims"'));
CALL add_command(domain_check('acme.claims'), launch('check', 'custom/early', '', 'type="avail"')
    || within('fee', '<check><command name="create" phase="custom" subphase="early"/></check>'));
CALL add_command(domain_create('acme.sunrise'), launch('create', 'sunrise', encoded_mark('acme')));
CALL add_command(domain_create('acme.sunrise'), launch('create', 'sunrise',
    '<launch:codeMark><launch:code validatorID="tmch">code-1</launch:code>' || :'mark'
    || '</launch:codeMark>', 'type="application"'));
CALL add_command(domain_create('acme.claims'), launch('create', 'claims',
    notice('557f7a261', '2030-01-02T00:00:00Z', '2030-01-01T00:00:00Z', 'tmch')));
CALL add_command(domain_create('new.claims'), launch('create', 'custom/early'));
CALL add_command(domain_command('info', 'acme-tools.sunrise'),
                 launch('info', 'sunrise', application_id(:'application'), 'includeMark="true"'));
CALL add_command(domain_command('info', 'old.claims'), launch('info', 'claims'));
CALL add_command(object_update('domain', 'acme-tools.sunrise', name_servers('ns.a.example')),
                 launch('update', 'sunrise', application_id(:'application')));
CALL add_command(domain_command('delete', 'acme-tools.sunrise'),
                 launch('delete', 'sunrise', application_id(:'application')));

-- Maintenance, polls and sessions

SELECT format('CALL add_command(%L)', body('info', version, question))
FROM unnest('{maint,maint05,maint09,maint09iana}'::text[]) AS version,
     format('<id>%s</id>', pick(send(body('info', version, '<list/>')), '//*[local-name()="id"]'))
         AS one,
     unnest(ARRAY['<list/>', one]) AS question
\gexec

CALL add_command('<poll op="req"/>');
CALL add_command(format('<poll op="ack" msgID="%s"/>', :'message'));

\set hello '<epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><hello/></epp>'
CALL add_seeds('session', series(:'hello', frame('
    <login><clID>ClientX</clID><pw>open-Sesame</pw><newPW>new-Sesame</newPW>
      <options><version>1.0</version><lang>en</lang></options>
      <svcs><objURI>urn:ietf:params:xml:ns:domain-1.0</objURI>
        <svcExtension><extURI>urn:ietf:params:xml:ns:epp:fee-1.0</extURI></svcExtension></svcs>
    </login>'), frame('<poll op="req"/>'), frame(domain_create('new.example')),
    frame('<logout/>')));

CALL add_seeds('series', series(
    frame(domain_create('new.example')), frame(host_create('ns.new.example', '192.0.2.2')),
    frame(domain_command('transfer', 'new.example', auth_info(), 'request')),
    frame(domain_command('transfer', 'new.example', op => 'approve')),
    frame(domain_command('delete', 'a.keys'))));

-- Other forms of a frame

CALL add_seeds('parse', epp.greeting()::text);
CALL add_seeds('frame', :'hello', frame(domain_create('acme.sunrise'), launch('create', 'sunrise',
                                  regexp_replace(inline_mark('acme'), '^<\?.*?\?>', ''))),
               frame(domain_check('<![CDATA[a]]><!-- b --><?c d?>&#46;example'),
                     '<x:note xmlns:x="urn:example:x"/>'));
INSERT INTO seed (target, input)
VALUES ('frame', utf16('<?xml version="1.0" encoding="UTF-16"?>' || :'hello')),
       ('frame', convert_to('<?xml version="1.0" encoding="ISO-8859-1"?>'
                            || frame(domain_check('a.example'), NULL, 'été'), 'LATIN1'));
