\i test/helpers.sql
\i test/org_functions.sql
-- Check, info, create, update and delete of organizations, in both versions.

SELECT must(contact_create('desk'));
SELECT must(org_create('top'));
SELECT is(pick(must(org_command('create', 'shop', org_role('reseller', id => '42') || '
    <org:parentId>top</org:parentId>
    <org:postalInfo type="int"><org:name>Shop &amp; Co</org:name>
      <org:addr><org:street>1 Mill Lane</org:street><org:city>Leeds</org:city><org:cc>GB</org:cc>
      </org:addr></org:postalInfo>
    <org:postalInfo type="loc"><org:name>Büro</org:name></org:postalInfo>
    <org:voice x="7">+44.1130000000</org:voice>
    <org:email>desk@shop.example</org:email>
    <org:url>https://shop.example/?a=1&amp;b=2</org:url>'
    || org_contact('desk', 'custom', 'legal'))),
    '//org:creData/org:crDate'), '2030-01-01T00:00:00Z', 'a create gives its date');
SELECT is(org_shows('shop', '*[not(self::org:roid)]/descendant-or-self::*[not(*)]'),
          '{shop,reseller,ok,42,ok,top,Shop & Co,1 Mill Lane,Leeds,GB,Büro,+44.1130000000,
            desk@shop.example,https://shop.example/?a=1&b=2,desk,ClientX,ClientX,
            2030-01-01T00:00:00Z}', 'an info gives back all that was sent');
SELECT is(org_shows('shop', '/@*'), '{int,loc,7,custom,legal}', 'with its attributes');
SELECT is(pick_all(must(org_command('check', 'shop',
                                    org_tag('id', 'free') || org_tag('id', 'shop'))),
                   '//org:id/@avail'), '{0,1,0}', 'a check answers in order');
SELECT is(pick(must(command('info', 'org08', '<org08:id>shop</org08:id>'), client => 'ClientY'),
               '//*[local-name() = "roleid"]'), '42', 'anyone reads it, in either version');

SELECT answers(send(body), code, description) FROM (VALUES
    (org_create('shop'), 2302, 'an id is taken once'),
    (org_create('new', org_tag('parentId', 'nobody')), 2303, 'a parent must exist'),
    (org_create('new', org_contact('nobody')), 2303, 'a contact must exist'),
    (org_create('new', repeat(org_contact('desk'), 2)), 2306, 'and be given once'),
    (org_create('new', repeat(org_contact('desk'), 101)), 2306, 'contacts are limited'),
    (org_create('new', org_role('reseller')), 2306, 'a role is held once'),
    (org_create('new', org_role('escrow')), 2306, 'a role must be offered'),
    (org_create('new', org_role('')), 2306, 'which one without a name is not'),
    (org_create('new', org_role(repeat('x', 256))), 2306, 'nor one with too long a name'),
    (org_create('new', org_status('hold')), 2306, 'without a parent, hold is the operator''s'),
    (org_create('new', org_status('serverLinkProhibited')), 2306, 'as a server status always is'),
    (org_create('new', org_tag('url', 'not a url')), 2005, 'a URL must be one'),
    (org_command('info', 'new'), 2303, 'a refused create leaves nothing'),
    (org_update('shop', chg => ''), 2003, 'an update must ask for something'),
    (org_update('shop', add => org_role('reseller')), 2306, 'a held role cannot be added'),
    (org_update('shop', rem => org_role('registrar')), 2306, 'nor an absent one removed'),
    (org_update('shop', rem => org_role('reseller')), 2306, 'the last role stays'),
    (org_update('shop', rem => org_contact('desk', 'custom')), 2306, 'contacts differ by typeName'),
    (org_update('top', chg => org_tag('parentId', 'shop')), 2306, 'parents make no loop'),
    (org_update('top', chg => '<org:postalInfo type="int"><org:addr><org:city>Ely</org:city>
                <org:cc>GB</org:cc></org:addr></org:postalInfo>'), 2003, 'a new form needs a name'),
    (org_command('delete', 'top'), 2305, 'a parent cannot be deleted'),
    (object_command('delete', 'contact', 'desk'), 2305, 'nor can its contact')
) AS refusal (body, code, description);
SELECT answers(send(org_command('delete', 'shop'), client => 'ClientY'), 2201,
               'only the sponsor changes it');

SET epp_ext.now = '2030-02-01T00:00:00Z';
SELECT must(org_update('shop', add => org_role('reseller', id => '43'),
    rem => org_contact('desk', 'custom', 'legal') || org_role('reseller'),
    chg => '<org:postalInfo type="int"><org:addr><org:city>Ely</org:city><org:cc>GB</org:cc>
            </org:addr></org:postalInfo><org:postalInfo type="loc"/><org:voice/><org:url/>'));
SELECT is(org_shows('shop', '*[not(self::org:roid)]/descendant-or-self::*[not(*)]'),
          '{shop,reseller,ok,43,ok,top,Shop & Co,Ely,GB,desk@shop.example,ClientX,ClientX,
            2030-01-01T00:00:00Z,ClientX,2030-02-01T00:00:00Z}',
          'an update replaces a role and an address, and removes what it sends empty');
SELECT answers(send(object_command('delete', 'contact', 'desk')), 1000,
               'a contact that was removed is free');

SELECT must(org_update('shop', add => org_role('reseller', 'clientLinkProhibited')));
SELECT is(org_shows('shop', 'org:role/*'), '{reseller,clientLinkProhibited,43}',
          'a held role takes only the statuses');
UPDATE epp.org SET roles[1].statuses = '{serverLinkProhibited}' WHERE id = 'shop';
SELECT answers(send(org_update('shop', org_role('reseller'), org_role('reseller'))), 2304,
               'replacing a role cannot lift the operator''s status');

SELECT must(org_update('shop', add => org_status('hold') || org_status('clientUpdateProhibited')));
SELECT answers(send(body), 2304, description) FROM (VALUES
    (org_command('delete', 'shop'), 'a hold stops a delete'),
    (org_update('shop', rem => org_status('hold')), 'each lock stops lifting the other alone'),
    (org_update('shop', rem => org_status('hold') || org_status('clientUpdateProhibited'),
                chg => org_tag('email', 'a@b.example')), 'and an update that does more')
) AS refusal (body, description);
SELECT must(org_update('shop', rem => org_status('hold') || org_status('clientUpdateProhibited')));
SELECT is(org_shows('shop', 'org:status'), '{ok}', 'both can be lifted at once');

SELECT must(org_command('delete', 'shop'));
SELECT is(org_shows('top', 'org:status | //org:upDate'), '{ok}',
          'a child came and went without modifying its parent');

SELECT finish();
