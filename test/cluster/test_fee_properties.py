"""Random commands, price changes and clock moves never put the books wrong."""
import random
from collections import Counter
from datetime import datetime, timedelta, timezone
from decimal import Decimal

import pytest

from frames import auth_info, domain_check, domain_command, domain_create

CLIENTS = ['ClientX', 'ClientY']
NAMES = ['a.example', 'b.example', 'c.example', 'gold.example']
STEPS = 400

SET_UP = """
    INSERT INTO epp.premium_name VALUES ('gold.example', 'gold');
    UPDATE epp.zone SET periods = '{1m,7m,1y,2y}', default_period = '1m';
    INSERT INTO epp.price (zone, command, class, item, amount, refundable)
    SELECT 'example', command, class, item, 10, item = 'base'
    FROM unnest('{create,renew,transfer,restore}'::text[]) command,
         (VALUES ('standard', 'base'), ('standard', 'levy'), ('gold', 'base')) kind (class, item)"""

FAULTS = """
    SELECT 'a balance differs from its ledger', id FROM epp.registrar r
    WHERE epp.balance(id)
          <> (SELECT coalesce(sum(amount), 0) FROM epp.ledger WHERE registrar = r.id)
    UNION ALL
    SELECT 'a refund is not the reverse of one charge', refund.id::text
    FROM epp.ledger refund LEFT JOIN epp.ledger charge ON charge.id = refund.reverses
    WHERE refund.kind = 'refund'
      AND (charge.kind, charge.registrar, charge.name, charge.amount)
          IS DISTINCT FROM ('charge', refund.registrar, refund.name, -refund.amount)
    UNION ALL
    SELECT 'a charge is refunded twice', reverses::text FROM epp.ledger
    WHERE kind = 'refund' GROUP BY reverses HAVING count(*) > 1"""


def period(prefix, term):
    return f'<{prefix}:period unit="{term[-1]}">{term[:-1]}</{prefix}:period>'


class Market:
    def __init__(self, registry, seed):
        self.registry, self.chance = registry, random.Random(seed)
        self.now = datetime(2030, 1, 1, tzinfo=timezone.utc)
        self.done = Counter()
        registry.set_clock(self.now.isoformat())
        registry.sql(SET_UP)

    def step(self):
        self.name, self.term = self.chance.choice(NAMES), self.chance.choice(['1m', '7m', '1y'])
        found = self.registry.sql("SELECT registrar, (expires_at AT TIME ZONE 'UTC')::date"
                                  ' FROM epp.domain WHERE name = %s', self.name)
        self.sponsor, self.expiry = found[0] if found else (self.chance.choice(CLIENTS), None)
        self.rival, = set(CLIENTS) - {self.sponsor}
        actions = [self.change_a_price, self.wait, self.pay] + (
            [self.renew, self.delete, self.restore, self.transfer, self.end_transfer]
            if found else [self.create] * 3)
        self.chance.choice(actions)()

    def change_a_price(self):
        self.registry.sql(
            'UPDATE epp.price SET amount = %s, flat = %s WHERE command = %s AND item = %s',
            Decimal(self.chance.randrange(30_000)) / 1000, self.chance.random() < 0.2,
            self.chance.choice(['create', 'renew', 'transfer', 'restore']),
            self.chance.choice(['base', 'levy']))

    def wait(self):
        self.now += timedelta(hours=self.chance.choice([1, 24, 120, 480, 2000]))
        self.registry.set_clock(self.now.isoformat())
        while self.registry.value('SELECT epp.run_due()'):
            pass

    def pay(self):
        self.registry.sql('SELECT epp.adjust(%s, %s)', self.sponsor, self.chance.choice([-50, 80]))

    def create(self):
        self.buy('create', 'create', domain_create(self.name, self.term), self.sponsor)

    def renew(self):
        rest = f'<domain:curExpDate>{self.expiry}</domain:curExpDate>' + period('domain', self.term)
        self.buy('renew', 'renew', domain_command('renew', self.name, rest), self.sponsor)

    def restore(self):
        self.buy('restore', 'update', domain_command('update', self.name, '<domain:chg/>'),
                 self.sponsor, '<rgp:update><rgp:restore op="request"/></rgp:update>')

    def transfer(self):
        change = f'<domain:chg>{auth_info()}</domain:chg>'
        self.send(domain_command('update', self.name, change), '', self.sponsor)
        rest = period('domain', self.term) + auth_info()
        self.buy('transfer', 'transfer', domain_command('transfer', self.name, rest, 'request'),
                 self.rival)

    def end_transfer(self):
        op = self.chance.choice(['approve', 'reject', 'cancel'])
        self.send(domain_command('transfer', self.name, op=op), '',
                  self.rival if op == 'cancel' else self.sponsor)

    def delete(self):
        self.send(domain_command('delete', self.name), '', self.sponsor)

    def buy(self, command, verb, body, client, extension=''):
        """Offers what a check quotes just before, and must be charged exactly that."""
        question = f'<fee:command name="{command}">{period("fee", self.term)}</fee:command>'
        quoted = self.registry.send(domain_check(self.name), f'<fee:check>{question}</fee:check>',
                                    client).pick_all('//fee:fee')
        offer = ''.join(f'<fee:fee>{fee}</fee:fee>' for fee in quoted)
        response = self.send(body, f'{extension}<fee:{verb}>{offer}</fee:{verb}>', client)
        assert response.code not in (2003, 2004), response
        if response.code < 2000:
            assert response.pick_all('//fee:fee') == quoted
            self.done[command] += 1

    def send(self, body, extension, client):
        """The response must explain all of the change in the client's balance."""
        before = self.registry.value('SELECT epp.balance(%s)', client)
        response = self.registry.send(body, extension, client)
        told = sum(map(Decimal, response.pick_all('//fee:fee | //fee:credit')))
        after = self.registry.value('SELECT epp.balance(%s)', client)
        assert response.code != 2400 and after == before - told, response
        if response.code < 2000:
            assert Decimal(response.pick('//fee:balance')) == after
        return response


@pytest.mark.parametrize('seed', [1, 2, 3])
def test_the_books_stay_right(registry, seed):
    market = Market(registry, seed)
    for step in range(STEPS):
        market.step()
        assert registry.sql(FAULTS) == [], f'after step {step}'

    # A run that never charged or refunded would prove nothing.
    assert set(market.done) == {'create', 'renew', 'transfer', 'restore'}
    assert {command for command, in registry.sql(
        "SELECT command FROM epp.ledger WHERE kind = 'refund'")} == {'create', 'renew', 'transfer'}
