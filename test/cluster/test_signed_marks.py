"""Signed marks that are good, and those that are forged, altered, wrapped, expired or revoked."""
import base64
import re
from datetime import datetime, timezone

import psycopg2
import pytest
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding

from clearinghouse import (DS, ENVELOPED, EXCLUSIVE, Authority, Validator, b64, encoded, smd_file,
                           smdrl, x509_data)

NOW = '2030-01-01T00:00:00Z'
CA = Authority()
SIGNER, DISMISSED = Validator(CA), Validator(CA)
GOOD = SIGNER.sign('acme', 'Acme-Tools', 'xn--bcher-kva', id='10-1')
ROOT_REFERENCE = ('#mark1-1', ENVELOPED, EXCLUSIVE)


def load(database, kind, file):
    return database.value(f'SELECT epp.tmch_load_{kind}(%s)', file)


def fault(database, file, label=None):
    (valid, reason), = database.sql('SELECT valid, reason FROM epp.verify_smd(%s, %s)', file, label)
    assert valid is (reason is None)
    return reason


@pytest.fixture
def trusting(registry):
    registry.set_clock(NOW)
    load(registry, 'ca', CA.pem)
    load(registry, 'crl', CA.crl(DISMISSED))
    load(registry, 'smdrl', smdrl('66-1'))
    return registry


def with_object(signed_mark, content):
    """Nothing signs a ds:Object, so anyone can add one."""
    end = '</ds:Signature>'
    return signed_mark.replace(end, f'<ds:Object>{content}</ds:Object>{end}')


def test_a_good_mark_gives_its_id_labels_and_dates(trusting):
    assert trusting.sql('SELECT * FROM epp.verify_smd(%s)', GOOD) == [
        (True, None, '10-1', ['acme', 'acme-tools', 'xn--bcher-kva'],
         datetime(2020, 1, 1, tzinfo=timezone.utc), datetime(2099, 1, 1, tzinfo=timezone.utc))]


def test_a_label_matches_whole_in_any_case_and_as_a_u_label(trusting):
    for label in 'acme', 'ACME-tools', 'bücher', 'XN--BCHER-KVA':
        assert fault(trusting, GOOD, label) is None
    for label in 'acm', 'acmes', 'acme.example', '', 'no label!':
        assert fault(trusting, GOOD, label) == f'signed mark 10-1 does not list the label "{label}"'


def test_a_mark_is_read_from_a_file_base64_or_xml_however_it_was_saved(trusting):
    for text in smd_file(GOOD), b64(GOOD), ''.join(b64(GOOD).split()), GOOD, encoded(GOOD):
        windows = '\ufeff\r\n' + text.replace('\n', '\r\n')
        for file in text, text.encode(), windows, windows.encode(), text.encode('utf-16'):
            assert fault(trusting, file, 'acme') is None, file[:60]

    latin = '<?xml version="1.0" encoding="ISO-8859-1"?>' + GOOD
    for file in latin, latin.encode('latin-1'), b64(latin.encode('latin-1')):
        assert fault(trusting, file) is None

    header = smd_file(GOOD).replace('U-labels: ', 'U-labels: café, other, ').encode('cp1252')
    assert fault(trusting, header, 'acme') is None
    assert 'does not list' in fault(trusting, header, 'other')


def test_other_sound_signatures_are_accepted(trusting):
    for options in [{'digest': 'sha512', 'method': 'sha512'}, {'key_info': x509_data(CA, SIGNER)},
                    {'references': [ROOT_REFERENCE]},
                    {'references': [('#key1-1', EXCLUSIVE), ROOT_REFERENCE]},
                    {'references': [('#mark1-1', ENVELOPED)]},
                    {'references': [('', ENVELOPED, EXCLUSIVE)]}]:
        assert fault(trusting, SIGNER.sign('acme', **options), 'acme') is None, options


def test_what_is_no_signed_mark_gets_a_reason(trusting):
    unsigned = re.sub('<ds:Signature .*</ds:Signature>', '', GOOD, flags=re.DOTALL)
    for file, cause in [
            (None, 'is empty'), ('', 'is empty'),
            ('what?', 'not base64'), (b'\xff\0', 'not base64'),
            (b64('plain words'), 'malformed'), (GOOD[:900], 'malformed'), (unsigned, 'malformed'),
            ('<!DOCTYPE a [<!ENTITY e "acme">]>' + GOOD, 'malformed'),
            (re.search('<mark:mark .*</mark:mark>', GOOD)[0], '<mark> is not a signed mark'),
            (encoded(encoded(GOOD)), '<encodedSignedMark> is not a signed mark'),
            (encoded(GOOD).replace('>', ' encoding="hex">', 1), 'must be base64'),
            (smd_file(GOOD)[:900], 'the file ends before'), (smd_file(GOOD) * 2, 'more than one'),
            (with_object(GOOD, 'x' * 300_000), 'at most 256 KiB'), ('A' * 2 ** 21, 'at most')]:
        assert cause in fault(trusting, file), cause


def test_any_change_to_what_was_signed_is_found(trusting):
    for old, new in [('>acme<', '>other<'), ('>10-1<', '>11-1<'), ('>2099', '>2199'),
                     ('<mark:label>', '\n<mark:label>'), ('<ds:X509Data>', ' <ds:X509Data>'),
                     ('<mark:label>', '<?note?><mark:label>')]:
        assert 'changed after it was signed' in fault(trusting, GOOD.replace(old, new, 1)), old
    assert trusting.sql('SELECT smd_id, labels FROM epp.verify_smd(%s)',
                        GOOD.replace('>acme<', '>other<')) == [(None, None)]


def test_comments_and_cdata_cannot_shorten_a_signed_value(trusting):
    for split in 'Acme<!-- -->-Tools', 'Acme<![CDATA[-Tools]]>':
        mark = SIGNER.sign('Acme-Tools').replace('>Acme-Tools<', f'>{split}<')
        assert fault(trusting, mark, 'acme-tools') is None
        assert 'does not list' in fault(trusting, mark, 'acme')
    revoked = SIGNER.sign('acme', id='66-1').replace('>66-1<', '>6<!-- -->6-1<')
    assert fault(trusting, revoked) == 'signed mark 66-1 is revoked'


def test_a_forged_mark_is_refused(trusting):
    impostor = Validator(Authority())  # its CA has the name of the real one
    stranger = Validator(Authority('Another CA'))
    key = ('<ds:KeyValue><ds:RSAKeyValue><ds:Modulus>{}</ds:Modulus><ds:Exponent>AQAB</ds:Exponent>'
           '</ds:RSAKeyValue></ds:KeyValue>'
           ).format(b64(stranger.key.public_key().public_numbers().n.to_bytes(256, 'big')))
    other_ca = Authority('Another CA')
    for signer, key_info, cause in [
            (impostor, None, 'certificate signature failure'),
            (stranger, None, 'not from a CA that the registry trusts'),
            (Validator(None), None, 'not from a CA that the registry trusts'),
            (Validator(SIGNER), None, 'not from a CA that the registry trusts'),
            (stranger, x509_data(other_ca, Validator(other_ca)), 'not from a CA'),
            (stranger, x509_data(SIGNER), 'does not match the key'),
            (stranger, x509_data(SIGNER, stranger), 'does not match the key'),
            (stranger, key + x509_data(SIGNER), 'does not match the key'),
            (stranger, key, 'no certificate of a validator'),
            (stranger, x509_data(CA), 'no certificate of a validator'),
            (SIGNER, x509_data(*[SIGNER] * 9), 'more than 8 certificates'),
            (SIGNER, x509_data(SIGNER).replace('>MII', '>AII'), 'malformed certificate')]:
        assert cause in fault(trusting, signer.sign('acme', key_info=key_info)), cause


def test_a_signature_must_cover_the_mark_that_is_read(trusting):
    genuine = SIGNER.sign('acme')
    unsigned = re.sub('<ds:Signature .*</ds:Signature>', '', genuine, flags=re.DOTALL)
    forged = genuine.replace('>acme<', '>other<')
    renamed = forged.replace(' id="mark1-1"', ' id="forged"')
    for wrapped in [with_object(forged, unsigned), with_object(renamed, unsigned),
                    with_object(forged, f'<w xmlns="urn:example:w">{unsigned}</w>'),
                    with_object(renamed, genuine.replace('key1-1"><', 'key2"><'))]:
        assert re.search('malformed|does not cover|changed after', fault(trusting, wrapped))

    assert 'does not cover' in fault(trusting, renamed)
    assert 'does not cover' in fault(
        trusting, SIGNER.sign('acme', references=[('#key1-1', EXCLUSIVE)]))
    assert re.search('malformed|not unique', fault(
        trusting, with_object(genuine, '<w xmlns="urn:example:w" xml:id="mark1-1"/>')))


def test_a_reference_cannot_leave_the_mark(trusting, tmp_path):
    outside = tmp_path / 'outside.xml'
    outside.write_text(GOOD)
    for uri in [outside.as_uri(), str(outside), 'outside.xml#mark1-1', '#xpointer(/)',
                "#a')|id('mark1-1", '#']:
        mark = SIGNER.sign('acme', references=[ROOT_REFERENCE, (uri, EXCLUSIVE)])
        assert 'other than an id in its own document' in fault(trusting, mark), uri
    assert fault(trusting, SIGNER.sign('acme', references=[ROOT_REFERENCE, ('#lost', EXCLUSIVE)]))

    # What xmlsec would otherwise follow, in the parts of a signature that need not be signed.
    retrieval = f'<ds:RetrievalMethod URI="{outside.as_uri()}" Type="{DS}rawX509Certificate"/>'
    manifest = (f'<ds:Manifest><ds:Reference URI="{outside.as_uri()}.missing">'
                '<ds:DigestMethod Algorithm="urn:example:none"/>'
                '<ds:DigestValue>AAAA</ds:DigestValue></ds:Reference></ds:Manifest>')
    assert 'no certificate' in fault(trusting, SIGNER.sign('acme', key_info=retrieval))
    assert fault(trusting, with_object(GOOD, manifest)) is None


def test_weak_algorithms_and_programs_as_transforms_are_refused(trusting):
    xslt = ('<ds:Transform Algorithm="http://www.w3.org/TR/1999/REC-xslt-19991116">'
            '<stylesheet xmlns="http://www.w3.org/1999/XSL/Transform" version="1.0"/>'
            '</ds:Transform>')
    xpath = ('<ds:Transform Algorithm="http://www.w3.org/TR/1999/REC-xpath-19991116">'
             '<ds:XPath>false()</ds:XPath></ds:Transform>')
    for mark, part in [
            (SIGNER.sign('acme', method='sha1'), 'SignatureMethod'),
            (SIGNER.sign('acme', digest='sha1'), 'DigestMethod'),
            (GOOD.replace('#rsa-sha256', '#hmac-sha256'), 'SignatureMethod'),
            (GOOD.replace(EXCLUSIVE, 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315', 1),
             'CanonicalizationMethod'),
            *[(SIGNER.sign('acme', references=[('#mark1-1', ENVELOPED, step)]), 'Transform')
              for step in (xslt, xpath, DS + 'base64')]]:
        assert re.fullmatch(f'the signature\'s {part} ".*" is not accepted', fault(trusting, mark))


def test_no_transform_may_follow_canonicalisation(trusting):
    """xmlsec would parse the bytes again, and leak memory if the next transform then failed."""
    for first in EXCLUSIVE, EXCLUSIVE + 'WithComments':
        for second in ENVELOPED, EXCLUSIVE:
            for references in ([('#mark1-1', first, second)],
                               [ROOT_REFERENCE, ('#key1-1', first, second)]):
                assert fault(trusting, SIGNER.sign('acme', references=references)) == (
                    'the signature has a transform after its canonicalisation')


def test_a_signature_that_would_be_costly_is_refused_unread(trusting):
    prefixes = (f'<ds:Transform Algorithm="{EXCLUSIVE}"><InclusiveNamespaces xmlns="{EXCLUSIVE}" '
                f'PrefixList="{"p " * 100}"/></ds:Transform>')
    declarations = ' '.join(f'xmlns:p{number}="urn:example:{number}"' for number in range(40))
    for mark, cause in [
            (SIGNER.sign(references=[ROOT_REFERENCE] * 5), 'over 4 references'),
            (SIGNER.sign(references=[(*ROOT_REFERENCE, EXCLUSIVE)]), 'over 2 transforms'),
            (SIGNER.sign(references=[('#mark1-1', ENVELOPED, prefixes)]), 'PrefixList'),
            (with_object(GOOD, '<w/>' * 200), 'over 200 elements'),
            (with_object(GOOD, f'<p0:w {declarations}/>'), 'over 32 namespaces')]:
        assert cause in fault(trusting, mark)


def test_the_validators_certificate_must_be_fit_to_sign_now(trusting):
    for signer, cause in [
            (DISMISSED, 'certificate is revoked'),
            (Validator(CA, end='2029-12-31T23:59:59Z'), 'certificate has expired'),
            (Validator(CA, start='2030-01-01T00:00:01Z'), 'certificate is not yet valid'),
            (Validator(CA, bits=1024), 'key is too short'),
            (Validator(CA, uses=['key_encipherment']), 'certificate is not for signing')]:
        assert fault(trusting, signer.sign('acme')) == f"the validator's {cause}"


def test_a_mark_is_valid_from_its_first_moment_to_its_last(trusting):
    mark = SIGNER.sign('acme', start='2030-02-01T00:00:00.5Z', end='2030-03-01T01:00:00+01:00')
    for now, cause in [('2030-02-01T00:00:00.499Z', 'not valid before'),
                       ('2030-02-01T00:00:00.5Z', None), ('2030-03-01T00:00:00Z', None),
                       ('2030-03-01T00:00:00.001Z', 'expired at 2030-03-01T00:00:00')]:
        trusting.set_clock(now)
        assert cause in fault(trusting, mark) if cause else fault(trusting, mark) is None
    assert 'out of range' in fault(trusting, SIGNER.sign('acme', end='999999-01-01T00:00:00Z'))


def test_no_mark_is_valid_without_a_ca_a_current_crl_and_a_revocation_list(registry):
    registry.set_clock(NOW)
    for cause, kind, file in [
            ('not from a CA', 'ca', CA.pem),
            ('no CRL', 'crl', CA.crl(end='2029-12-31T00:00:00Z')),
            ("CRL of the validator's CA has expired", 'crl', CA.crl(start='2029-12-31T00:00:00Z')),
            ('no SMD revocation list', 'smdrl', smdrl())]:
        assert cause in fault(registry, GOOD)
        load(registry, kind, file)
    assert fault(registry, GOOD) is None
    registry.set_clock('2029-12-30T00:00:00Z')
    assert "CRL of the validator's CA is not yet valid" in fault(registry, GOOD)


def test_cas_add_up_and_each_has_its_own_crl(trusting):
    second = Authority('Second CA', end='2031-01-01T00:00:00Z')
    signer = Validator(second)
    mark = signer.sign('acme')
    assert load(trusting, 'ca', f'Both of them:\n{CA.pem}\n{second.pem}') == 2
    assert 'no CRL' in fault(trusting, mark) and fault(trusting, GOOD) is None

    der = x509.load_pem_x509_crl(second.crl().encode()).public_bytes(Encoding.DER)
    assert load(trusting, 'ca', second.der) == 1 and load(trusting, 'crl', der) == 0
    assert fault(trusting, mark) is None and 'revoked' in fault(trusting, DISMISSED.sign('acme'))

    trusting.set_clock('2032-01-01T00:00:00Z')
    assert fault(trusting, mark) == "the CA's certificate has expired"
    load(trusting, 'ca', Authority('Second CA', key=second.key).pem)
    load(trusting, 'crl', second.crl())
    assert fault(trusting, mark) is None
    assert load(trusting, 'crl', second.crl(signer, number=2) + CA.crl(SIGNER, DISMISSED)) == 3
    assert 'revoked' in fault(trusting, mark) and 'revoked' in fault(trusting, GOOD)


def test_an_intermediate_ca_is_trusted_only_once_it_is_loaded(trusting):
    intermediate = Authority('Intermediate CA', issuer=CA)
    signer = Validator(intermediate)
    mark = signer.sign('acme', key_info=x509_data(signer, intermediate))
    assert 'not from a CA' in fault(trusting, mark)
    load(trusting, 'ca', intermediate.pem)
    load(trusting, 'crl', intermediate.crl())
    assert fault(trusting, mark) is None


def test_a_bad_ca_or_crl_is_refused_and_changes_nothing(trusting):
    load(trusting, 'crl', CA.crl(DISMISSED, start='2025-01-01T00:00:00Z', number=5))
    before = trusting.sql('SELECT ca::text FROM epp.tmch_ca ca')
    later = {'start': '2026-01-01T00:00:00Z'}
    for kind, file, cause in [
            ('ca', '', 'is empty'), ('ca', CA.crl(), 'no line'), ('crl', CA.pem, 'no line'),
            ('ca', Authority('New').pem + CA.pem[:300], 'ends before'),
            ('ca', Authority('New').pem + SIGNER.pem, 'not that of a CA'),
            ('ca', CA.der + b'\0', 'certificate 1 of the file is malformed'),
            ('ca', CA.pem.replace('MII', '*II', 1), 'not base64'),
            ('crl', base64.b64decode('MAMCAQE='), 'CRL 1 of the file is malformed'),
            ('crl', Authority().crl(**later), 'not signed by a loaded CA'),
            ('crl', CA.crl(**later, delta=True), 'delta CRL'),
            ('crl', CA.crl(number=9), 'older'),
            ('crl', CA.crl(start='2025-01-01T00:00:00Z', number=4), 'older'),
            ('crl', None, 'file')]:
        with pytest.raises(psycopg2.DataError, match=cause):
            load(trusting, kind, file)
    assert trusting.sql('SELECT ca::text FROM epp.tmch_ca ca') == before


def test_a_change_of_trust_reaches_other_backends_and_a_standby(trusting, standby):
    other = trusting.another()
    for change, cause in [(lambda: load(trusting, 'smdrl', smdrl('10-1')), '10-1 is revoked'),
                          (lambda: load(trusting, 'crl', CA.crl(SIGNER)), 'certificate is revoked'),
                          (lambda: trusting.sql('DELETE FROM epp.tmch_ca'), 'not from a CA')]:
        assert all(cause not in str(fault(reader, GOOD)) for reader in (other, standby))
        change()
        standby.catch_up(trusting)
        assert all(cause in fault(reader, GOOD) for reader in (other, standby))


def test_an_operator_keeps_the_files_and_a_dump_keeps_their_effect(registry, new_database):
    registry.sql("CREATE ROLE keeper LOGIN; SELECT epp.grant_operator('keeper')")
    operator = registry.another('keeper')
    for kind, file in ('ca', CA.pem), ('crl', CA.crl(DISMISSED)), ('smdrl', smdrl('66-1')):
        load(operator, kind, file)
    with pytest.raises(psycopg2.errors.InsufficientPrivilege):
        operator.sql('UPDATE epp.tmch_list SET entries = 0')

    restored = new_database()
    restored.run('psql', '--no-psqlrc', '--set=ON_ERROR_STOP=1', input=registry.run('pg_dump'))
    marks = GOOD, SIGNER.sign('acme', id='66-1'), DISMISSED.sign('acme')
    for database in operator, restored:
        assert [fault(database, mark) for mark in marks] == [
            None, 'signed mark 66-1 is revoked', "the validator's certificate is revoked"]
    operator.sql('DELETE FROM epp.tmch_list')
    assert 'no SMD revocation list' in fault(operator, GOOD)


def test_verifying_leaves_the_servers_own_xml_functions_as_they_were(trusting):
    assert fault(trusting, GOOD) is None and fault(trusting, GOOD.replace('>acme<', '>other<'))
    assert trusting.value("SELECT xpath('/a/text()', '<a>b</a>')::text") == '{b}'
    with pytest.raises(psycopg2.DataError, match='invalid XML content'):
        trusting.sql("SELECT '<a>'::xml")
