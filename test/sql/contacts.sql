\i test/helpers.sql
\i test/registry.sql
-- Contacts (RFC 5733): their details, and who may see them.

CREATE FUNCTION change(content text) RETURNS text
LANGUAGE sql RETURN send(object_update('contact', 'ana', chg => content));

CREATE FUNCTION postal(type text, content text) RETURNS text
LANGUAGE sql RETURN format('<contact:postalInfo type="%s">%s</contact:postalInfo>', type, content);

CREATE FUNCTION address(city text, cc text) RETURNS text
LANGUAGE sql RETURN format('<contact:addr><contact:street>1 A &amp; B</contact:street>
    <contact:city>%s</contact:city><contact:cc>%s</contact:cc></contact:addr>', city, cc);

CREATE FUNCTION shown(path text) RETURNS text[]
LANGUAGE sql RETURN pick_all(info('contact', 'ana'), path);

SELECT must(contact_create('ana'));
SELECT answers(send(contact_create('ana'), client => 'ClientY'), 2302, 'an id is taken once');
SELECT answers(send(replace(contact_create('bob'), '<contact:email>',
                            '<contact:voice/><contact:email>')),
               2005, 'an empty voice on a create');
SELECT answers(info('contact', 'ana', 'ClientY'), 2201, 'another registrar cannot read a contact');
SELECT answers(info('contact', 'ana', 'ClientY', 'open-Sesame'), 1000, 'but with its authInfo');

SELECT answers(change(postal('int', '<contact:org>Acme</contact:org>')
                      || postal('loc', '<contact:name>Zoë</contact:name>'
                                       || address('Köln', 'de'))
                      || '<contact:voice x="7">+49.2211234</contact:voice>
                          <contact:fax>+49.2211235</contact:fax>'), 1000, 'an update');
SELECT is(shown('//contact:postalInfo//*[not(*)]'),
          '{Test Contact,Acme,Testville,US,Zoë,1 A & B,Köln,DE}', 'keeps what it does not name');
SELECT is(shown('//contact:voice | //contact:voice/@x'), '{+49.2211234,7}', 'and an extension');
SELECT answers(change(postal('int', '<contact:org/>') || '<contact:fax/>'), 1000, 'empty elements');
SELECT is(shown('//contact:org | //contact:fax'), '{}', 'remove their values');

SELECT answers(change(content), 2005, description)
FROM (VALUES (postal('int', address('Köln', 'DE')), 'the int form is ASCII'),
             (postal('int', address('Ely', 'UK')), 'a country is in ISO 3166-1'),
             (postal('int', '<contact:name> </contact:name>'), 'a name is not blank'),
             (postal('int', '') || postal('int', ''), 'a form is given once'))
     AS cases (content, description);
SELECT answers(change('<contact:email>' || email || '</contact:email>'), code, 'email ' || email)
FROM (VALUES ('o''neil+tag@mail.example', 1000), ('"a b"@Mail.Example', 1000),
             ('a..b@mail.example', 2005), ('a@b@mail.example', 2005), ('"a@mail.example', 2005),
             ('a@mail', 2005), ('a@', 2005), (repeat('a', 65) || '@mail.example', 2005))
     AS cases (email, code);

SELECT must(contact_create('bob'));
SELECT answers(send(object_update('contact', 'bob',
                                  chg => postal('loc', '<contact:name>Bob</contact:name>'))),
               2003, 'a new form needs its address');

SELECT answers(change('<contact:disclose flag="false"><contact:name type="loc"/>
                       <contact:name type="int"/><contact:email/></contact:disclose>'), 1000,
               'wishes on disclosure');
SELECT is(shown('//contact:disclose//@*'), '{0,int,loc}', 'are kept');

SELECT must(domain_create('a.example', NULL, '<domain:registrant>ana</domain:registrant>'));
SELECT is(statuses('contact', 'ana'), '{ok,linked}', 'a registrant is linked');
SELECT answers(send(object_command('delete', 'contact', 'ana')), 2305, 'and cannot be deleted');
SELECT answers(send(object_command('delete', 'contact', 'bob')), 1000, 'unlike an unused contact');
SELECT answers(info('contact', 'bob'), 2303, 'which is then gone');

SELECT finish();
