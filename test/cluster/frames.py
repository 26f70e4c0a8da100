"""Builds command frames and reads responses, without a database."""
from lxml import etree

from cluster import ROOT

NAMESPACES = {prefix: f'urn:ietf:params:xml:ns:{name}' for prefix, name in {
    'epp': 'epp-1.0', 'domain': 'domain-1.0', 'host': 'host-1.0', 'contact': 'contact-1.0',
    'rgp': 'rgp-1.0', 'secDNS': 'secDNS-1.1', 'changePoll': 'changePoll-1.0',
    'fee': 'epp:fee-1.0', 'launch': 'launch-1.0', 'mark': 'mark-1.0', 'smd': 'signedMark-1.0',
    'org': 'epp:org-1.0', 'org08': 'org-1.0', 'orgext': 'epp:orgext-1.0',
    'maint': 'epp:maintenance-1.0', 'maint05': 'epp:maintenance-0.1',
    'maint09': 'maintenance-0.2', 'maint09iana': 'maintenance-1.0'}.items()}
SCHEMA = etree.XMLSchema(file=str(ROOT / 'schemas/all.xsd'))
HELLO = f'<epp xmlns="{NAMESPACES["epp"]}"><hello/></epp>'


def frame(body, extension='', cltrid='ABC-12345'):
    """A command that declares the prefixes which it uses."""
    content = body + (extension and f'<extension>{extension}</extension>')
    declarations = ''.join(f' xmlns:{prefix}="{uri}"' for prefix, uri in NAMESPACES.items()
                           if f'<{prefix}:' in content)
    return (f'<epp xmlns="{NAMESPACES["epp"]}"{declarations}>'
            f'<command>{content}<clTRID>{cltrid}</clTRID></command></epp>')


def command(verb, prefix, content, op=None):
    attribute = f' op="{op}"' if op else ''
    return f'<{verb}{attribute}><{prefix}:{verb}>{content}</{prefix}:{verb}></{verb}>'


def domain_command(verb, name, rest='', op=None):
    return command(verb, 'domain', f'<domain:name>{name}</domain:name>{rest}', op)


def domain_check(*names):
    return domain_command('check', '</domain:name><domain:name>'.join(names))


def auth_info(password='open-Sesame', prefix='domain'):
    return f'<{prefix}:authInfo><{prefix}:pw>{password}</{prefix}:pw></{prefix}:authInfo>'


def domain_create(name, period='', rest=''):
    period = period and f'<domain:period unit="{period[-1]}">{period[:-1]}</domain:period>'
    return domain_command('create', name, period + rest + auth_info())


def login(client, password, objects=('domain', 'host', 'contact'), extensions=()):
    uris = ''.join(f'<objURI>{NAMESPACES[prefix]}</objURI>' for prefix in objects)
    more = ''.join(f'<extURI>{NAMESPACES[prefix]}</extURI>' for prefix in extensions)
    return (f'<login><clID>{client}</clID><pw>{password}</pw>'
            '<options><version>1.0</version><lang>en</lang></options>'
            f'<svcs>{uris}{more and f"<svcExtension>{more}</svcExtension>"}</svcs></login>')


class Response:
    """A frame from the server, which must be schema-valid. A greeting's code is None."""

    def __init__(self, source):
        self.text = source if isinstance(source, str) else bytes(source).decode()
        self.root = etree.fromstring(self.text.encode())
        assert SCHEMA.validate(self.root), f'{SCHEMA.error_log}\n{self.text}'
        code = self.pick('epp:response/epp:result/@code')
        self.code = code and int(code)
        self.reason = self.pick('//epp:extValue/epp:reason')

    def __repr__(self):
        return self.text

    def pick_all(self, path):
        return [str(node) if isinstance(node, str) else node.xpath('string()')
                for node in self.root.xpath(path, namespaces=NAMESPACES)]

    def pick(self, path):
        return next(iter(self.pick_all(path)), None)

    def expect(self, code):
        assert self.code == code, f'expected {code}: {self.text}'
        return self
