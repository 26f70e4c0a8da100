#!/usr/bin/python3
"""A Trademark Clearinghouse for tests: a CA, validators, signed marks and lists.

It signs without xmlsec, so that the verifier is held to a second reading of XML Signature.
Run as a program, it writes the files in test/clearinghouse/ anew.
"""
import base64
import hashlib
from datetime import datetime
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import padding, rsa
from cryptography.hazmat.primitives.serialization import Encoding
from lxml import etree

SMD = 'urn:ietf:params:xml:ns:signedMark-1.0'
DS = 'http://www.w3.org/2000/09/xmldsig#'
EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#'
ENVELOPED = DS + 'enveloped-signature'
DIGESTS = {'sha1': DS + 'sha1', 'sha256': 'http://www.w3.org/2001/04/xmlenc#sha256',
           'sha512': 'http://www.w3.org/2001/04/xmlenc#sha512'}
METHODS = {'sha1': DS + 'rsa-sha1', 'sha256': 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
           'sha512': 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha512'}
START, END = '2020-01-01T00:00:00Z', '2099-01-01T00:00:00Z'
KEY_USES = ['digital_signature', 'content_commitment', 'key_encipherment', 'data_encipherment',
            'key_agreement', 'key_cert_sign', 'crl_sign', 'encipher_only', 'decipher_only']


def moment(text):
    return datetime.strptime(text, '%Y-%m-%dT%H:%M:%SZ')


def b64(data):
    return base64.encodebytes(data.encode() if isinstance(data, str) else data).decode()


def canonical(element):
    return etree.tostring(element, method='c14n', exclusive=True, with_comments=False)


class Party:
    """A key and its certificate, which is self-signed unless there is an issuer."""

    def __init__(self, name, uses, issuer=None, start=START, end=END, bits=2048, key=None):
        self.key = key or rsa.generate_private_key(65537, bits)
        self.name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
        issuer = issuer or self
        self.certificate = (
            x509.CertificateBuilder(issuer.name, self.name, self.key.public_key(),
                                    x509.random_serial_number(), moment(start), moment(end))
            .add_extension(x509.BasicConstraints('key_cert_sign' in uses, None), True)
            .add_extension(x509.KeyUsage(*[use in uses for use in KEY_USES]), True)
            .sign(issuer.key, hashes.SHA256()))
        self.pem = self.certificate.public_bytes(Encoding.PEM).decode()
        self.der = self.certificate.public_bytes(Encoding.DER)


class Authority(Party):
    def __init__(self, name='Example Clearinghouse CA', **options):
        super().__init__(name, ['key_cert_sign', 'crl_sign'], **options)

    def crl(self, *revoked, start=START, end=END, number=1, delta=False):
        builder = (x509.CertificateRevocationListBuilder(self.name)
                   .last_update(moment(start)).next_update(moment(end))
                   .add_extension(x509.CRLNumber(number), False))
        if delta:
            builder = builder.add_extension(x509.DeltaCRLIndicator(1), True)
        for party in revoked:
            builder = builder.add_revoked_certificate(x509.RevokedCertificateBuilder(
                party.certificate.serial_number, moment(start)).build())
        return builder.sign(self.key, hashes.SHA256()).public_bytes(Encoding.PEM).decode()


class Validator(Party):
    def __init__(self, issuer, uses=('digital_signature',), **options):
        super().__init__('Example Validator', uses, issuer, **options)

    def sign(self, *labels, id='1-1', start=START, end=END, name='Acme', digest='sha256',
             method='sha256', key_info=None, references=None):
        """An <smd:signedMark>. A reference is a URI and its transforms, as algorithms or XML."""
        if references is None:
            references = [(f'#mark{id}', ENVELOPED, EXCLUSIVE), (f'#key{id}', EXCLUSIVE)]
        head = (f'<smd:signedMark xmlns:smd="{SMD}" id="mark{id}"><smd:id>{id}</smd:id>'
                '<smd:issuerInfo issuerID="1"><smd:org>Example Validator</smd:org>'
                '<smd:email>marks@validator.example</smd:email></smd:issuerInfo>'
                f'<smd:notBefore>{start}</smd:notBefore><smd:notAfter>{end}</smd:notAfter>'
                + mark(labels, id, name))
        tail = '</smd:signedMark>'
        keys = (f'<ds:KeyInfo xmlns:ds="{DS}" Id="key{id}">'
                f'{x509_data(self) if key_info is None else key_info}</ds:KeyInfo>')
        signed_info = (
            f'<ds:SignedInfo xmlns:ds="{DS}"><ds:CanonicalizationMethod Algorithm="{EXCLUSIVE}"/>'
            f'<ds:SignatureMethod Algorithm="{METHODS[method]}"/>'
            + ''.join(reference(uri, transforms, digest, keys if 'key' in uri else head + tail)
                      for uri, *transforms in references) + '</ds:SignedInfo>')
        value = self.key.sign(canonical(etree.fromstring(signed_info)), padding.PKCS1v15(),
                              getattr(hashes, method.upper())())
        return (f'{head}<ds:Signature xmlns:ds="{DS}">{signed_info}'
                f'<ds:SignatureValue>{b64(value)}</ds:SignatureValue>{keys}</ds:Signature>{tail}')


def mark(labels, id, name):
    return ('<mark:mark xmlns:mark="urn:ietf:params:xml:ns:mark-1.0"><mark:trademark>'
            f'<mark:id>{id}</mark:id><mark:markName>{name}</mark:markName>'
            f'<mark:holder><mark:org>{name} Ltd</mark:org><mark:addr>'
            '<mark:street>1 Example Road</mark:street><mark:city>Zürich</mark:city>'
            '<mark:cc>CH</mark:cc></mark:addr></mark:holder>'
            '<mark:jurisdiction>CH</mark:jurisdiction>'
            + ''.join(f'<mark:label>{label}</mark:label>' for label in labels) +
            '<mark:goodsAndServices>Tools &amp; dies</mark:goodsAndServices>'
            f'<mark:regNum>1001</mark:regNum><mark:regDate>{START}</mark:regDate>'
            '</mark:trademark></mark:mark>')


def reference(uri, transforms, digest, target):
    steps = ''.join(step if step.startswith('<') else f'<ds:Transform Algorithm="{step}"/>'
                    for step in transforms)
    value = hashlib.new(digest, canonical(etree.fromstring(target))).digest()
    return (f'<ds:Reference URI="{uri}"><ds:Transforms>{steps}</ds:Transforms>'
            f'<ds:DigestMethod Algorithm="{DIGESTS[digest]}"/>'
            f'<ds:DigestValue>{b64(value).strip()}</ds:DigestValue></ds:Reference>')


def x509_data(*parties):
    return '<ds:X509Data>{}</ds:X509Data>'.format(''.join(
        f'<ds:X509Certificate>{b64(party.der)}</ds:X509Certificate>' for party in parties))


def encoded(signed_mark):
    return f'<smd:encodedSignedMark xmlns:smd="{SMD}">{b64(signed_mark)}</smd:encodedSignedMark>'


def smd_file(signed_mark):
    root = etree.fromstring(signed_mark)
    header = {'Marks': 'markName', 'smdID': 'id', 'U-labels': 'label',
              'notBefore': 'notBefore', 'notAfter': 'notAfter'}
    lines = [f'{title}: ' + ', '.join(dict.fromkeys(e.text for e in root.iter('{*}' + name)))
             for title, name in header.items()]
    return '\n'.join([*lines, '-----BEGIN ENCODED SMD-----',
                      b64(signed_mark) + '-----END ENCODED SMD-----\n'])


def lookup_key(label):
    return f'2020010100/a/b/c/{label}0000000001'


def dnl(*labels, made=START):
    return (f'1,{made}\nDNL,lookup-key,insertion-datetime\n'
            + ''.join(f'{label},{lookup_key(label)},{START}\n' for label in labels))


def smdrl(*ids, made=START):
    return f'1,{made}\nsmd-id,insertion-datetime\n' + ''.join(f'{id},{START}\n' for id in ids)


def write_examples(folder):
    authority = Authority()
    validator = Validator(authority)
    files = {'ca.crt': authority.pem, 'ca.crl': authority.crl(), 'smdrl.csv': smdrl('3-1'),
             'dnl.csv': dnl('acme', 'acme-tools', 'xn--bcher-kva'),
             'acme.smd': smd_file(validator.sign('acme', 'acme-tools', id='1-1')),
             'rival.smd': smd_file(validator.sign('acme', id='2-1', name='Acme Foods')),
             'revoked.smd': smd_file(validator.sign('acme', id='3-1'))}
    for name, content in files.items():
        (folder / name).write_text(content, encoding='utf-8')


if __name__ == '__main__':
    write_examples(Path(__file__).resolve().parent.parent / 'clearinghouse')
