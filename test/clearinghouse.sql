-- The files of a made-up Clearinghouse, for pgTAP scripts and the demo. Include it after
-- functions.sql, from the project's root. test/cluster/clearinghouse.py writes the files, which
-- are good from 2020 to 2098.
--
--   acme.smd     1-1, for acme and acme-tools
--   rival.smd    2-1, another holder's, for acme
--   revoked.smd  3-1, for acme, and listed in smdrl.csv
--   dnl.csv      acme, acme-tools and xn--bcher-kva, with keys 2020010100/a/b/c/LABEL0000000001

\set ca `cat test/clearinghouse/ca.crt`
\set crl `cat test/clearinghouse/ca.crl`
\set smdrl `cat test/clearinghouse/smdrl.csv`
\set dnl `cat test/clearinghouse/dnl.csv`
\set acme `cat test/clearinghouse/acme.smd`
\set rival `cat test/clearinghouse/rival.smd`
\set revoked `cat test/clearinghouse/revoked.smd`

CREATE OR REPLACE FUNCTION test.clearinghouse_file(name text) RETURNS text
LANGUAGE sql
RETURN CASE name
    WHEN 'ca.crt' THEN :'ca'
    WHEN 'ca.crl' THEN :'crl'
    WHEN 'smdrl.csv' THEN :'smdrl'
    WHEN 'dnl.csv' THEN :'dnl'
    WHEN 'acme.smd' THEN :'acme'
    WHEN 'rival.smd' THEN :'rival'
    WHEN 'revoked.smd' THEN :'revoked'
END;

CREATE OR REPLACE FUNCTION test.load_clearinghouse() RETURNS void
LANGUAGE plpgsql AS $$
BEGIN
    PERFORM epp.tmch_load_ca(test.clearinghouse_file('ca.crt'));
    PERFORM epp.tmch_load_crl(test.clearinghouse_file('ca.crl'));
    PERFORM epp.tmch_load_smdrl(test.clearinghouse_file('smdrl.csv'));
    PERFORM epp.tmch_load_dnl(test.clearinghouse_file('dnl.csv'));
END
$$;

-- A mark for a <launch:create>, in its two forms: encoded_mark('acme') and inline_mark('acme').

CREATE OR REPLACE FUNCTION test.mark_base64(name text) RETURNS text
LANGUAGE sql
RETURN split_part(test.clearinghouse_file(name || '.smd'), '-----', 3);

CREATE OR REPLACE FUNCTION test.encoded_mark(name text) RETURNS text
LANGUAGE sql
RETURN '<smd:encodedSignedMark>' || test.mark_base64(name) || '</smd:encodedSignedMark>';

CREATE OR REPLACE FUNCTION test.inline_mark(name text) RETURNS text
LANGUAGE sql
RETURN convert_from(decode(test.mark_base64(name), 'base64'), 'UTF8');
