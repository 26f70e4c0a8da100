"""A registry with a row in every table, and work of every kind under way.

`ask_everything` and `finish_what_is_under_way` need nothing but the database, so they also serve a
restored dump. Those of earlier releases must go on passing them, whatever `populate` gains.
"""
import re
import zlib
from datetime import datetime

from cluster import ROOT
from frames import (HELLO, NAMESPACES, Response, auth_info, command, domain_check, domain_command,
                    domain_create, frame, login)

NOW = '2030-01-10T00:00:00Z'
X, Y = 'ClientX', 'ClientY'
PASSWORD = 'pass-Word-1'
CLEARINGHOUSE = ROOT / 'test/clearinghouse'
POLL = '<poll op="req"/>'

CONFIGURATION = """
    INSERT INTO epp.server (id, roid_suffix, org_review)
    VALUES ('Full Registry', 'FULL', '{delete}');
    INSERT INTO epp.registrar (id, name, iana_id, credit_limit, low_balance)
    VALUES ('ClientX', 'Registrar X', 9991, 1000, NULL), ('ClientY', 'Registrar Y', 9992, 1000, 0);
    INSERT INTO epp.zone (name, external)
    VALUES ('example', false), ('unpriced', false), ('dawn', false), ('noted', false),
           ('outside', true);
    INSERT INTO epp.price (zone, command, amount)
    VALUES ('example', 'create', 10), ('example', 'renew', 8.25), ('example', 'transfer', 6),
           ('example', 'restore', 40), ('unpriced', 'create', 1), ('outside', 'create', 5),
           ('outside', 'renew', 4), ('outside', 'transfer', 3);
    INSERT INTO epp.price (zone, command, amount, class, item, applied, description, lang)
    VALUES ('example', 'create', 100, 'gold', 'base', 'immediate', 'Goldene Größe', 'de'),
           ('dawn', 'create', 30, 'standard', 'base', 'delayed', NULL, NULL),
           ('dawn', 'create', 7, 'standard', 'application', 'immediate', NULL, NULL);
    INSERT INTO epp.phase (zone, phase, applications, review, mark_models)
    VALUES ('dawn', 'sunrise', true, false, '{signed,code}'),
           ('noted', 'claims', false, false, NULL),
           ('noted', 'landrush', false, true, '{code}');
    INSERT INTO epp.mark_code (code, label) VALUES ('CODE-1', 'coded');
    SELECT epp.import_premium('example', E'gold,gold\\ngolden,gold');
    SELECT epp.import_reserved('example', 'nic,Kept for the registry');
    SELECT epp.deposit('ClientX', 500, 'Wire transfer', 'wire-1');
"""
ANNOUNCEMENT = """
    INSERT INTO epp.maintenance (id, systems, starts_at, ends_at, remind_before, descriptions)
    VALUES (%s, ARRAY[('EPP', 'epp.nic.example', 'full')]::epp.maintenance_system[], %s, %s,
            '1 day', ARRAY[(%s, 'de', 'plain')]::epp.maintenance_description[])
"""
RESTORE_REPORT = """<rgp:report><rgp:preData>Before</rgp:preData><rgp:postData>After</rgp:postData>
    <rgp:delTime>2030-01-05T00:00:00Z</rgp:delTime><rgp:resTime>2030-01-10T00:00:00Z</rgp:resTime>
    <rgp:resReason>A slip</rgp:resReason><rgp:statement>It is true.</rgp:statement></rgp:report>"""
DS = ('<secDNS:create><secDNS:dsData><secDNS:keyTag>1</secDNS:keyTag><secDNS:alg>13</secDNS:alg>'
      f'<secDNS:digestType>2</secDNS:digestType><secDNS:digest>{"AB" * 32}</secDNS:digest>'
      '</secDNS:dsData></secDNS:create>')
FEE_CHECK = ('<fee:check><fee:command name="create"><fee:period unit="y">2</fee:period>'
             '</fee:command><fee:command name="renew"/><fee:command name="restore"/></fee:check>')
CODE = '<launch:codeMark><launch:code>CODE-1</launch:code></launch:codeMark>'


def tag(name, content):
    return f'<{name}>{content}</{name}>'


def on(verb, prefix, id, rest='', op=None):
    key = 'name' if prefix in ('domain', 'host') else 'id'
    return command(verb, prefix, tag(f'{prefix}:{key}', id) + rest, op)


def name_servers(*names):
    return tag('domain:ns', ''.join(tag('domain:hostObj', name) for name in names))


def contact_create(id):
    return on('create', 'contact', id,
              '<contact:postalInfo type="loc"><contact:name>Аня Тест</contact:name><contact:addr>'
              '<contact:city>Київ</contact:city><contact:cc>UA</contact:cc></contact:addr>'
              '</contact:postalInfo><contact:email>ana@mail.example</contact:email>'
              + auth_info(prefix='contact'))


def org_create(id, rest=''):
    return on('create', 'org', id, '<org:role><org:type>reseller</org:type></org:role>' + rest)


def reseller(id):
    return f'<orgext:create><orgext:id role="reseller">{id}</orgext:id></orgext:create>'


def transfer(op, prefix, id):
    return on('transfer', prefix, id, auth_info(prefix=prefix) if op == 'request' else '', op)


def renew(name, expiry):
    return domain_command('renew', name, tag('domain:curExpDate', expiry))


def restore(name, report=''):
    op = 'report' if report else 'request'
    return (domain_command('update', name, '<domain:chg/>'),
            f'<rgp:update><rgp:restore op="{op}">{report}</rgp:restore></rgp:update>')


def launch(verb, phase, rest='', attributes=''):
    return f'<launch:{verb}{attributes}>{tag("launch:phase", phase)}{rest}</launch:{verb}>'


def signed_mark(name):
    encoded = (CLEARINGHOUSE / f'{name}.smd').read_text().split('-----')[2]
    return tag('smd:encodedSignedMark', encoded)


def claims_notice(label):
    not_after = '2030-01-11T00:00:00Z'
    seconds = int(datetime.strptime(not_after, '%Y-%m-%dT%H:%M:%S%z').timestamp())
    checksum = zlib.crc32(f'{label}{seconds}1'.encode())
    return tag('launch:notice', tag('launch:noticeID', f'{checksum:08x}1')
               + tag('launch:notAfter', not_after)
               + tag('launch:acceptedDate', '2030-01-09T12:00:00Z'))


class Story:
    """Sends commands, and keeps their responses."""

    def __init__(self, database):
        self.database = database
        self.sql = database.sql
        self.responses = []

    def advance(self, day):
        self.database.set_clock(f'{day}T00:00:00Z')
        while self.database.value('SELECT epp.run_due()'):
            pass

    def send(self, body, extension='', client=X, code=1000):
        self.responses.append(self.database.send(body, extension, client).expect(code))
        return self.responses[-1]

    def send_outside(self, body, data, client=X, code=1000):
        """A command that a registry with tables of its own carries out."""
        source = frame(body)
        assert self.database.value('SELECT epp.before_command(%s, %s)', client, source) is None
        data = data.replace('>', f' xmlns:domain="{NAMESPACES["domain"]}">', 1)
        self.responses.append(Response(self.database.value(
            "SELECT epp.after_command(%s, %s, epp.response(%s, 'ABC-12345', %s)::text)",
            client, source, code, data)).expect(code))


def populate(database):
    """Fills a new install, and leaves its clock at NOW. Returns the commands' responses."""
    story = Story(database)
    for chapter in (_configure, _register, _age, _transfer, _launch, _keep_outside,
                    _act_as_operator):
        chapter(story)
    return story.responses


def _configure(story):
    story.advance('2029-01-01')
    story.sql(CONFIGURATION)
    story.sql('SELECT epp.set_password(%s, %s)', X, PASSWORD)
    for kind, file in {'ca': 'ca.crt', 'crl': 'ca.crl', 'smdrl': 'smdrl.csv',
                       'dnl': 'dnl.csv'}.items():
        story.sql(f'SELECT epp.tmch_load_{kind}(%s::bytea)', (CLEARINGHOUSE / file).read_bytes())


def _register(story):
    for body in (contact_create('ana'), contact_create('moving'),
                 on('create', 'host', 'ns.dns.test'),
                 org_create('top'), org_create('shop', tag('org:parentId', 'top')),
                 org_create('leaving', '<org:contact type="admin">ana</org:contact>'),
                 domain_create('renewed.example'), domain_create('free.unpriced')):
        story.send(body)
    for label in 'purged', 'doomed', 'redeemable', 'restoring', 'restored', 'moved', 'moving':
        story.send(domain_create(f'{label}.example', '2y'))
    story.send(domain_create('a.example', '2y',
                             name_servers('ns.dns.test') + tag('domain:registrant', 'ana')),
               DS + reseller('shop'))
    story.send(on('create', 'host', 'ns.a.example', '<host:addr ip="v6">2001:db8::1</host:addr>'))
    story.send(domain_command('update', 'a.example',
                              tag('domain:add', name_servers('ns.a.example'))))
    story.send(domain_create('gold.example', '2y'), tag('fee:create', tag('fee:fee', '200.00')))
    story.send(domain_create('a.example'), client=Y, code=2302)


def _age(story):
    story.sql(ANNOUNCEMENT, 'past', '2029-06-01Z', '2029-06-02Z', 'Größere "Platten" \\ <neu>')
    story.sql(ANNOUNCEMENT, 'ahead', '2030-02-01Z', '2030-02-02Z', 'Zwei\nZeilen')
    for day, label in [('2029-11-01', 'purged'), ('2029-12-08', 'doomed'),
                       ('2030-01-05', 'redeemable'), ('2030-01-05', 'restoring'),
                       ('2030-01-05', 'restored')]:
        story.advance(day)
        story.send(domain_command('delete', f'{label}.example'), code=1001)
    story.advance(NOW[:10])
    story.send(*restore('restoring.example'))
    story.send(*restore('restored.example'))
    story.send(*restore('restored.example', RESTORE_REPORT))
    story.send(renew('a.example', '2031-01-01'))
    story.send(domain_create('xn--bcher-kva.example', '2y'))


def _transfer(story):
    for prefix, id in [('domain', 'moved.example'), ('domain', 'moving.example'),
                       ('contact', 'moving')]:
        story.send(transfer('request', prefix, id), client=Y, code=1001)
    story.send(transfer('approve', 'domain', 'moved.example'))


def _launch(story):
    for client, name, phase, proof in [(X, 'acme.dawn', 'sunrise', signed_mark('acme')),
                                       (Y, 'acme.dawn', 'sunrise', signed_mark('rival')),
                                       (X, 'acme-tools.dawn', 'sunrise', signed_mark('acme')),
                                       (X, 'coded.dawn', 'sunrise', CODE),
                                       (X, 'coded.noted', 'landrush', CODE)]:
        story.send(domain_create(name, rest=name_servers('ns.dns.test')),
                   launch('create', phase, proof) + reseller('top'), client, 1001)
    story.sql("UPDATE epp.application SET status = 'allocated' WHERE name = 'acme-tools.dawn'")
    story.send(domain_create('acme.noted'), launch('create', 'claims', claims_notice('acme')))


def _keep_outside(story):
    name = tag('domain:name', 'own.outside')
    story.send_outside(domain_create('own.outside'), tag(
        'domain:creData', name + tag('domain:crDate', NOW)))
    story.send_outside(transfer('request', 'domain', 'own.outside'), tag(
        'domain:trnData', name + tag('domain:trStatus', 'pending') + tag('domain:reID', Y)
        + tag('domain:reDate', NOW) + tag('domain:acID', X) + tag('domain:acDate', NOW)), Y, 1001)
    story.sql("SELECT epp.charge('ClientX', 'old.outside', 'renew', reference => 'old-2030')")


def _act_as_operator(story):
    story.send(on('delete', 'org', 'leaving'), code=1001)

    # Today's rules would refuse the links to these, and a name that is now reserved.
    story.sql("""
        UPDATE epp.org SET statuses = '{serverLinkProhibited}' WHERE id = 'shop';
        INSERT INTO epp.reserved_name (name) VALUES ('a.example');
        UPDATE epp.domain SET statuses = '{serverHold}', status_notes = '{serverHold: By order}'
        WHERE name = 'a.example';
        UPDATE epp.maintenance SET name = 'New disks' WHERE id = 'ahead';
        SELECT epp.poll_enqueue('ClientY', E'Fees & terms\\tchange \\\\ soon');""")
    story.responses.append(log_in(story.database))


def log_in(database):
    return Response(database.value('SELECT epp.session_execute(epp.session_open(), %s::text)::text',
                                   frame(login(X, PASSWORD)))).expect(1000)


def ask_everything(database):
    """The client and frame of commands that write nothing and succeed, about every object."""
    claims = launch('check', 'claims', attributes=' type="claims"')
    asked = [
        (X, domain_check('a.example', 'free.example', 'golden.example', 'nic.example'), FEE_CHECK),
        (X, domain_check('acme.noted', 'acme-tools.noted', 'free.noted'), claims),
        (X, domain_check('acme.dawn', 'coded.noted')),
        (X, domain_command('info', 'coded.noted')),
        (X, transfer('query', 'domain', 'moving.example')),
        (Y, transfer('query', 'domain', 'moving.example')),
        (Y, transfer('query', 'contact', 'moving')),
        (X, command('info', 'maint', '<maint:list/>')),
        (X, POLL), (Y, POLL)]
    for prefix, key in ('domain', 'name'), ('host', 'name'), ('contact', 'id'), ('org', 'id'):
        asked += [(client, on('info', prefix, id)) for id, client in
                  sorted(database.sql(f'SELECT {key}::text, registrar FROM epp.{prefix}'))]
    for id, in database.sql('SELECT id FROM epp.maintenance ORDER BY id'):
        asked += [(Y, on('info', prefix, id)) for prefix in ('maint', 'maint05')]
    for name, client, id in sorted(database.sql(
            "SELECT name::text, registrar, id FROM epp.application WHERE type = 'application'")):
        asked.append((client, domain_command('info', name), launch(
            'info', 'sunrise', tag('launch:applicationID', id), ' includeMark="true"')))
    return [(client, frame(*parts)) for client, *parts in asked]


def drain(database, client):
    """Acknowledges all of a registrar's messages, and returns them."""
    messages = []
    while (message := database.send(POLL, client=client)).code == 1301:
        messages.append(message)
        database.send(f'<poll op="ack" msgID="{message.pick("//epp:msgQ/@id")}"/>',
                      client=client).expect(1000)
    counts = [int(message.pick('//epp:msgQ/@count')) for message in messages]
    assert message.code == 1300 and counts == list(range(len(messages), 0, -1))
    return messages


def finish_what_is_under_way(database):
    """Brings all to its end and asserts the outcome. Returns the responses and poll messages."""
    story = Story(database)
    database.set_clock(NOW)
    assert database.value('SELECT epp.run_due()') == 0
    log_in(database)
    before = _balances(database)

    # Neither of these counts twice.
    story.sql("SELECT epp.deposit('ClientX', 500, 'Wire transfer', 'wire-1')")
    story.sql("SELECT epp.charge('ClientX', 'old.outside', 'renew', reference => 'old-2030')")

    story.send(domain_command('info', 'a.example', auth_info()), client=Y)
    story.send(domain_command('delete', 'xn--bcher-kva.example'))
    story.send(domain_command('delete', 'renewed.example'), code=1001)
    story.send(*restore('restoring.example', RESTORE_REPORT))
    story.sql("""
        SELECT epp.approve(id) FROM epp.pending_action;
        SELECT epp.record_event('own.outside', 'transfer_cancelled');
        UPDATE epp.application SET status = 'allocated'
        WHERE registrar = 'ClientX' AND status IN ('validated', 'pendingValidation')""")
    story.advance('2030-03-01')

    after = _balances(database)
    assert after[X] - before[X] == 20 + 8.25 - 30 - 30  # two refunds, and two delayed fees
    assert after[Y] - before[Y] == 3 + 7  # the cancelled transfer, and the rival's application
    assert dict(story.sql('SELECT name::text, registrar FROM epp.domain')) == {
        'moved.example': Y, 'moving.example': Y, **dict.fromkeys([
            'a.example', 'gold.example', 'restored.example', 'restoring.example', 'free.unpriced',
            'acme.dawn', 'acme-tools.dawn', 'coded.dawn', 'acme.noted', 'coded.noted'], X)}
    assert dict(story.sql('SELECT id, registrar FROM epp.contact')) == {'ana': X, 'moving': Y}
    assert story.sql('SELECT id FROM epp.org ORDER BY id') == [('shop',), ('top',)]
    assert story.sql("SELECT registrar FROM epp.application WHERE status <> 'allocated'") == [(Y,)]
    for client in X, Y:
        messages = drain(database, client)
        assert [kind for message in messages for kind in message.pick_all('//maint:pollType')] == [
            'create', 'create', 'courtesy', 'end', 'update', 'courtesy', 'end']
        story.responses += messages
    return story.responses


def _balances(database):
    assert_balances_equal_ledgers(database)
    return {client: float(database.value('SELECT epp.balance(%s)', client)) for client in (X, Y)}


def assert_balances_equal_ledgers(database):
    assert database.sql("""
        SELECT id FROM epp.registrar r
        WHERE epp.balance(id) <> (SELECT coalesce(sum(amount), 0) FROM epp.ledger
                                  WHERE registrar = r.id)""") == []


def answers(database):
    """The greeting and the responses to ask_everything, less their own svTRIDs."""
    database.set_clock(NOW)
    responses = [database.send_raw(source, client)
                 for client, source in [(X, HELLO), *ask_everything(database)]]
    assert {response.code for response in responses} == {None, 1000, 1301}
    return [re.sub('<svTRID>[^<]*</svTRID></trID>', '', response.text) for response in responses]


def relations(database, *kinds):
    return [name for name, in database.sql("""
        SELECT relnamespace::regnamespace || '.' || relname FROM pg_class
        WHERE relnamespace IN ('epp'::regnamespace, 'epp_internal'::regnamespace)
          AND relkind::text = ANY (%s)
        ORDER BY 1""", list(kinds))]


def contents(database):
    """The rows of each table, and where each sequence stands."""
    return {**{name: sorted(database.sql(f'SELECT whole::text FROM {name} whole'))
               for name in relations(database, 'r')},
            **{name: database.sql(f'SELECT last_value, is_called FROM {name}')
               for name in relations(database, 'S')}}
