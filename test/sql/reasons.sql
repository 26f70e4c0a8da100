\i test/helpers.sql
-- A refusal tells a client's author what to send instead.

INSERT INTO epp.zone (name, periods, max_term) VALUES ('short', '{6m,1y,2y,5y}', '2y');
INSERT INTO epp.zone (name, external) VALUES ('outside', true);

CREATE FUNCTION ds(alg int, digest text) RETURNS text
RETURN format('<secDNS:create><secDNS:dsData><secDNS:keyTag>1</secDNS:keyTag>
    <secDNS:alg>%s</secDNS:alg><secDNS:digestType>1</secDNS:digestType>
    <secDNS:digest>%s</secDNS:digest></secDNS:dsData></secDNS:create>', alg, digest);

SELECT matches(reason(send(body, extension)), pattern, description)
FROM (VALUES
    (domain_create('a.nowhere'), NULL, 'not in a zone that is served', 'an unserved zone'),
    (domain_create('example'), NULL, 'is a zone', 'a zone''s own name'),
    (domain_create('www.a.example'), NULL, 'more than one label under the zone example',
     'a name too deep'),
    (domain_create('a.outside'), NULL, 'external zone', 'an external zone'),
    (domain_create('a.short', '5y'), NULL, '5y, but only 6m, 1y, 2y$', 'the periods on offer'),
    (domain_create('a.example', NULL, '<domain:ns><domain:hostAttr><domain:hostName>ns.dns.test
         </domain:hostName></domain:hostAttr></domain:ns>'), NULL, 'create .* hostObj',
     'host attributes'),
    (domain_create('a.example'), ds(13, 'ABCD'), 'has 4 .* needs 40', 'a short digest'),
    (domain_create('a.example'), ds(1, repeat('AB', 20)), 'alg 1 .* such as', 'an old algorithm'),
    (domain_check('a.example'), '<check xmlns="urn:ietf:params:xml:ns:fee-0.7"/>',
     'but it has urn:ietf:params:xml:ns:epp:fee-1.0', 'a draft of fees'),
    (domain_create('a.example'), '<create xmlns="urn:ietf:params:xml:ns:secDNS-1.0"/>',
     'but it has urn:ietf:params:xml:ns:secDNS-1.1', 'the old DNSSEC'),
    (domain_check('a.example'), '<check xmlns="urn:example:coffee-1.0"/>', 'greeting lists',
     'an extension that is like none'),
    (domain_check('a.example'), '', 'an element of another namespace', 'an empty <extension>')
) AS cases (body, extension, pattern, description);

SELECT matches(reason(epp.before_command('ClientX', frame(domain_create('a.example')))),
               'built-in zone', 'a built-in zone, to a registry with tables of its own');

SELECT finish();
