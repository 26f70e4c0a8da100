"""Organizations across a dump, on a standby and under a concurrent load."""
import random
from concurrent.futures import ThreadPoolExecutor

from frames import command, domain_command, domain_create

RESELLER = '<org:role><org:type>reseller</org:type></org:role>'
TABLES = ('org', 'org_reference', 'pending_action', 'poll_message')


def org(verb, id, rest=''):
    return command(verb, 'org', f'<org:id>{id}</org:id>{rest}')


def parent(id):
    return f'<org:parentId>{id}</org:parentId>'


def link(id):
    return f'<orgext:create><orgext:id role="reseller">{id}</orgext:id></orgext:create>'


def contents(database):
    return [sorted(database.sql(f'SELECT whole::text FROM epp.{table} whole')) for table in TABLES]


def test_a_restore_keeps_links_that_could_not_be_made_again(registry, new_database, tmp_path):
    registry.send(org('create', 'top', RESELLER)).expect(1000)
    registry.send(org('create', 'shop', RESELLER + parent('top'))).expect(1000)
    registry.send(domain_create('a.example'), link('top')).expect(1000)
    registry.sql("""UPDATE epp.org SET statuses = '{hold}' WHERE id = 'top';
                    INSERT INTO epp.server (org_review, org_roles) VALUES ('{delete}', '{}')""")
    registry.send(org('delete', 'shop')).expect(1001)

    copy, dump = new_database(), tmp_path / 'dump.sql'
    assert registry.run('pg_dump', '--file', dump) == ''
    copy.run('psql', '--no-psqlrc', '--set', 'ON_ERROR_STOP=1', '--file', dump)
    assert contents(copy) == contents(registry)

    copy.sql('SELECT epp.approve(id) FROM epp.pending_action')
    assert copy.sql('SELECT id FROM epp.org') == [('top',)]


def test_a_standby_shows_organizations_and_references(registry, standby):
    registry.send(org('create', 'shop', RESELLER)).expect(1000)
    registry.send(domain_create('a.example'), link('shop')).expect(1000)
    standby.catch_up(registry)
    assert standby.send(org('info', 'shop')).pick_all('//org:role/org:status') == ['ok', 'linked']
    assert standby.send(domain_command('info', 'a.example')).pick('//orgext:id') == 'shop'


def test_rival_commands_neither_deadlock_nor_break_a_rule(registry):
    def work(seed, database):
        chance = random.Random(seed)
        for _ in range(400):
            one, other = (f'org{number}' for number in chance.sample(range(5), 2))
            name = f'name{chance.randrange(3)}.example'
            response = database.send(*chance.choice([
                (org('create', one, RESELLER),),
                (org('create', one, RESELLER + parent(other)),),
                (org('update', one, f'<org:chg>{parent(other)}</org:chg>'),),
                (org('delete', one),),
                (domain_create(name), link(one)),
                (domain_command('delete', name),)]))
            assert response.code in (1000, 2302, 2303, 2305, 2306), response
            assert database.sql("""
                WITH RECURSIVE rooted AS (
                    SELECT id FROM epp.org WHERE parent IS NULL
                    UNION SELECT org.id FROM epp.org JOIN rooted ON rooted.id = org.parent)
                SELECT id FROM epp.org UNION SELECT org FROM epp.org_reference
                EXCEPT TABLE rooted""") == []

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4), [registry.another() for _ in range(4)]))
