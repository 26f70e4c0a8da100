\i test/helpers.sql
\i test/registry.sql
-- DS and key data (RFC 5910).

CREATE FUNCTION key(flags int = 257, data text = 'AQID BA==') RETURNS text
LANGUAGE sql RETURN format('<secDNS:keyData><secDNS:flags>%s</secDNS:flags>
    <secDNS:protocol>3</secDNS:protocol><secDNS:alg>13</secDNS:alg>
    <secDNS:pubKey>%s</secDNS:pubKey></secDNS:keyData>', flags, data);

CREATE FUNCTION ds(tag int, alg int = 13, type int = 2, digest text = repeat('ab', 32),
                   key text = '') RETURNS text
LANGUAGE sql RETURN format('<secDNS:dsData><secDNS:keyTag>%s</secDNS:keyTag>
    <secDNS:alg>%s</secDNS:alg><secDNS:digestType>%s</secDNS:digestType>
    <secDNS:digest>%s</secDNS:digest>%s</secDNS:dsData>', tag, alg, type, digest, key);

CREATE FUNCTION change(rem text = NULL, add text = NULL) RETURNS text
LANGUAGE sql RETURN send(object_update('domain', 'a.example'),
                         concat('<secDNS:update>', '<secDNS:rem>' || rem || '</secDNS:rem>',
                                '<secDNS:add>' || add || '</secDNS:add>', '</secDNS:update>'));

SELECT must(domain_create('a.example'), '<secDNS:create><secDNS:maxSigLife>3600</secDNS:maxSigLife>'
                                        || ds(1, key => key()) || '</secDNS:create>');
SELECT is(pick_all(info('domain', 'a.example'), '//secDNS:infData//*[not(*)]'),
          ARRAY['3600', '1', '13', '2', repeat('AB', 32), '257', '3', '13', 'AQIDBA=='],
          'info returns a DS record with its key');
SELECT is(dnssec, ARRAY['DS 1 13 2 ' || repeat('AB', 32) || ' ; DNSKEY 257 3 13 AQIDBA=='],
          'which is stored as a zone file has it') FROM epp.domain;
SELECT is(pick(send(domain_command('info', 'a.example'), services => uris('domain')),
               '//epp:extension'), NULL, 'a client without the extension is not sent it');

SELECT answers(change(rem, add), code, description)
FROM (VALUES (NULL, NULL, 2003, 'an empty update'),
             (NULL, ds(1), 2306, 'a record that is present'),
             (ds(2), NULL, 2306, 'removing one that is absent'),
             (NULL, ds(2, alg => 123), 2306, 'an unassigned algorithm'),
             (NULL, ds(2, type => 255), 2306, 'an unassigned digest type'),
             (NULL, ds(2, type => 4), 2005, 'a digest of the wrong length'),
             (NULL, key(), 2306, 'the other interface'),
             (NULL, (SELECT string_agg(ds(n), '') FROM generate_series(2, 33) n), 2306, 'too many'),
             (ds(1), ds(1) || ds(2), 1000, 'removal comes first, and ignores the key'))
     AS cases (rem, add, code, description);

UPDATE epp.zone SET dnssec = 'key';
SELECT answers(change(add => key()), 2306, 'old DS records cannot be mixed with keys');
SELECT answers(change('<secDNS:all>true</secDNS:all>', key(256)), 2306, 'a key signs keys');
SELECT answers(change('<secDNS:all>true</secDNS:all>', key()), 1000, 'all can be replaced at once');
SELECT is(dnssec, '{DNSKEY 257 3 13 AQIDBA==}', 'leaving the key') FROM epp.domain;

SELECT refuses(format('UPDATE epp.domain SET dnssec = ARRAY[%L]', record), 'SQL storing ' || record)
FROM unnest(ARRAY['', 'DS', 'DS 1 13 2', 'DS 1 13 2 XY', 'DS 65536 13 2 AB', 'DS 1 13 2 AB ; x',
                  'DNSKEY 257 3 13 AQ=', 'DNSKEY 257 3 13 AR==', 'NS 1 2 3 AB']) record;

SELECT finish();
