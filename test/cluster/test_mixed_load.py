"""Sixteen connections that fight over a few objects and two accounts, while time runs fast."""
import itertools
import os
import random
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta, timezone

from frames import auth_info, domain_command, domain_create
from full_registry import (CODE, POLL, RESTORE_REPORT, X, Y, assert_balances_equal_ledgers,
                           contact_create, drain, launch, name_servers, on, org_create, renew,
                           reseller, restore, tag, transfer)

CONNECTIONS = 16
STEPS = int(os.environ.get('EPP_LOAD_STEPS', 300))
START, TICK = datetime(2030, 1, 10, tzinfo=timezone.utc), timedelta(hours=2)

# Objects soon hold each other fast, so the load moves on to new ones.
TICKS_PER_ERA = 300

HOUSEKEEPING = [
    'SELECT epp.run_due(20)', 'SELECT epp.run_due(20)', "SELECT epp.deposit('{}', 1)",
    "SELECT epp.prune_poll_messages('30 days')", "SELECT epp.prune_command_log('30 days')"]


def choose_command(chance, database, client, era):
    name, other = (f'name{era}-{number}.example' for number in chance.sample(range(3), 2))
    hosts = chance.sample([f'a.{era}.test', f'b.{era}.test', f'ns.{name}', f'ns.{other}'], 2)
    contact, org = f'contact{era}', f'org{era}'
    change, answer = chance.choice(['add', 'rem']), chance.choice(['approve', 'reject', 'cancel'])
    registrant = tag('domain:registrant', contact)

    def renewal():
        expiry = database.send(on('info', 'domain', name)).pick('//domain:exDate')
        return renew(name, (expiry or '2031-01-01')[:10])

    def acknowledgement():
        id = database.send(POLL, client=client).pick('//epp:msgQ/@id')
        return f'<poll op="ack" msgID="{id}"/>'

    choice = chance.choice([
        domain_create(name), domain_create(name, rest=name_servers(*hosts) + registrant),
        (domain_create(name), reseller(org)), on('delete', 'domain', name), renewal,
        domain_command('update', name, tag(f'domain:{change}', name_servers(hosts[0]))),
        domain_command('update', name, tag('domain:chg', registrant + auth_info())),
        domain_command('update', name, tag('domain:chg', auth_info())),
        transfer('request', 'domain', name), transfer(answer, 'domain', name),
        restore(name), restore(name, RESTORE_REPORT),
        on('create', 'host', hosts[0], tag('host:addr', '192.0.2.1') if 'ns.' in hosts[0] else ''),
        on('update', 'host', hosts[0], tag('host:chg', tag('host:name', hosts[1]))),
        on('delete', 'host', hosts[0]),
        contact_create(contact), on('delete', 'contact', contact),
        transfer('request', 'contact', contact), transfer(answer, 'contact', contact),
        org_create(org, f'<org:contact type="admin">{contact}</org:contact>'),
        on('delete', 'org', org),
        (domain_create('coded.dawn', rest=name_servers(*hosts)), launch('create', 'sunrise', CODE)),
        acknowledgement])
    choice = choice() if callable(choice) else choice
    return choice if isinstance(choice, tuple) else (choice, '')


def register_names_that_expire_meanwhile(database, count=1000):
    """So that most batches of due work charge both accounts, and meet them in either order."""
    chance = random.Random(0)
    for number in range(count):
        database.set_clock((START - timedelta(days=365) * number / count).isoformat())
        client = chance.choice([X, Y])
        database.send(domain_create(f'old{number}.example'), client=client).expect(1000)


def test_a_mixed_load_never_deadlocks_and_keeps_the_books(full):
    full.sql("UPDATE epp.registrar SET credit_limit = 1e9; UPDATE epp.server SET org_review = '{}'")
    register_names_that_expire_meanwhile(full)
    ticks = itertools.count()

    def work(seed, database):
        chance, codes = random.Random(seed), Counter()
        for _ in range(STEPS):
            tick, client = next(ticks), chance.choice([X, Y])
            database.set_clock((START + tick * TICK).isoformat())
            if chance.random() < 0.1:
                database.sql(chance.choice(HOUSEKEEPING).format(client))
            else:
                body, extension = choose_command(chance, database, client, tick // TICKS_PER_ERA)
                codes[database.send(body, extension, client).code] += 1
        return codes

    # A deadlock is an SQL error, which ends its thread and is raised here.
    with ThreadPoolExecutor(CONNECTIONS) as pool:
        codes = sum(pool.map(work, range(CONNECTIONS),
                             [full.another() for _ in range(CONNECTIONS)]), Counter())
    assert codes[2400] == codes[2001] == 0 and codes[1000] > STEPS and codes[1001] > 0, codes
    assert_balances_equal_ledgers(full)
    for client in X, Y:
        drain(full, client)
    assert full.sql("""SELECT host.name FROM epp.host JOIN epp.domain ON domain.name = host.domain
                       WHERE host.registrar <> domain.registrar""") == []
    assert full.sql("""SELECT name FROM epp.domain WHERE transfer_status = 'pending'
                       EXCEPT SELECT name FROM epp_internal.held_transfer""") == []
