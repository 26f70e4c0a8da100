\i test/helpers.sql
\i test/org_functions.sql
-- epp.parse_org()

-- Each row without its NULLs and empty arrays.
CREATE FUNCTION parsed(frame text) RETURNS jsonb
RETURN (SELECT jsonb_agg((SELECT jsonb_object_agg(key, value)
                          FROM jsonb_each(jsonb_strip_nulls(to_jsonb(found))) WHERE value <> '[]'))
        FROM epp.parse_org(frame) found);

SELECT must(org_command('create', 'shop', org_role('reseller', id => '42')
    || '<org:postalInfo type="loc"><org:name>Büro</org:name></org:postalInfo>'));

SELECT is(parsed(must(command('info', 'org08', '<org08:id>shop</org08:id>'))), '[{
    "element": "org:infData", "id": "shop", "roid": "O1-EPP", "registrar": "ClientX",
    "statuses": ["ok"], "roles": [{"type": "reseller", "statuses": ["ok"], "id": "42"}],
    "postal_loc": {"name": "Büro", "street": []},
    "created_by": "ClientX", "created_at": "2030-01-01T00:00:00+00:00"}]',
    'an info response of the draft');

SELECT is(parsed(must(org_command('check', 'shop', org_tag('id', 'free')))), '[
    {"element": "org:chkData", "id": "shop", "available": false, "reason": "In use"},
    {"element": "org:chkData", "id": "free", "available": true}]', 'a row for each checked id');

SELECT is(parsed(frame(org_update('shop',
    org_contact('desk', 'custom', 'legal'), org_status('hold'),
    '<org:postalInfo type="int"><org:addr><org:street> 1 Büro Lane </org:street>
     <org:city> Ely </org:city><org:cc>XX</org:cc></org:addr></org:postalInfo>
     <org:voice x="7">+44.1130000000</org:voice><org:fax/>'))), '[
    {"element": "org:update", "part": "add", "id": "shop",
     "contacts": [{"type": "custom", "type_name": "legal", "id": "desk", "external": false}]},
    {"element": "org:update", "part": "rem", "id": "shop", "statuses": ["hold"]},
    {"element": "org:update", "part": "chg", "id": "shop",
     "postal_int": {"street": ["1 Büro Lane"], "city": "Ely", "cc": "XX"},
     "voice": "+44.1130000000", "voice_ext": "7", "fax": ""}]',
    'a row for each part of an update, trimmed but not judged');

SELECT is(parsed(frame(domain_command('update', 'a.example'),
    org_relink(org_ref('shop'), org_ref('', 'privacyproxy')) || '<x:x xmlns:x="urn:example:x"/>')),
    '[{"element": "orgext:update", "part": "add", "id": "shop", "role": "reseller"},
      {"element": "orgext:update", "part": "rem", "role": "privacyproxy"}]',
    'a row for each reference, beside an unknown extension');

INSERT INTO epp.server (org_review) VALUES ('{delete}');
SELECT pick(must(org_command('delete', 'shop')), '//epp:svTRID') AS svtrid \gset
SELECT epp.deny(id) FROM epp.pending_action;
SELECT is(parsed(take_message(services => uris('domain'))),
    format('[{"element": "org:panData", "id": "shop", "approved": false, "cltrid": "ABC-12345",
              "svtrid": "%s", "settled_at": "2030-01-01T00:00:00+00:00"}]', :'svtrid')::jsonb,
    'a verdict, even where it is wrapped for a client without the service');

SELECT lives_ok(format('SELECT epp.parse_org(%L::text)', '
    <epp xmlns="urn:ietf:params:xml:ns:epp-1.0"><response>
      <result code="2001"><msg>Bad</msg><extValue>
        <value><o:create xmlns:o="urn:ietf:params:xml:ns:epp:org-1.0">
          <o:id>shop</o:id><role/><o:contact/><o:postalInfo/></o:create></value>
        <reason>Malformed</reason></extValue></result>
      <trID><svTRID>SV-1</svTRID></trID></response></epp>'),
    'what a response quotes need not be valid');

SELECT is(parsed(frame(domain_check('a.example'))), NULL, 'no rows for any other frame');
SELECT refuses($$SELECT epp.parse_org('<epp'::text)$$, 'and an error for what is none');

SELECT finish();
