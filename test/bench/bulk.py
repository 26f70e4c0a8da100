"""Work on many rows at once, and storage"""
from full_registry import name_servers, on
from setting import (CREATE, compare, empty_registry, on_one_processor, register, report, seconds,
                     serial)

RENEWALS = 100_000
REGISTRARS = 3000
LEDGER_ROWS = 1_000_000
CREATES = 500

SIZES = """
    SELECT relname, pg_total_relation_size(oid) / %s FROM pg_class
    WHERE oid = ANY ('{epp.domain, epp.ledger, epp.command_log, epp_internal.grace,
                       epp_internal.link}'::regclass[])
    ORDER BY 2 DESC"""


def priced_registry(cluster):
    registry = empty_registry(cluster)
    registry.sql("INSERT INTO epp.price (zone, command, amount)"
                 " VALUES ('example', 'create', 10), ('example', 'renew', 10)")
    return registry


def life_cycle(registry):
    servers = 'ns1.dns.test', 'ns2.dns.test'
    for server in servers:
        registry.send(on('create', 'host', server)).expect(1000)
    delegated = CREATE.replace('<domain:authInfo>', name_servers(*servers) + '<domain:authInfo>')
    register(registry, 'name', RENEWALS, delegated)
    registry.sql('VACUUM ANALYZE')
    report('Bytes for a domain with two name servers',
           ', '.join(f'{table} {size}' for table, size in registry.sql(SIZES, RENEWALS)))

    def run_all_due():
        while registry.value('SELECT epp.run_due()'):
            pass

    registry.set_clock(registry.value('SELECT max(expires_at)::text FROM epp.domain'))
    taken = seconds(run_all_due)
    assert registry.value("SELECT count(*) FROM epp.ledger WHERE command = 'renew'") == RENEWALS
    report(f'epp.run_due: {RENEWALS:,} charged auto-renewals', f'{taken:.1f} s')


def long_ledger(short, long):
    long.sql("INSERT INTO epp.ledger (at, posted_at, registrar, kind, amount, currency)"
             " SELECT now(), now(), 'ClientX', 'adjustment', 0, 'USD' FROM generate_series(1, %s)",
             LEDGER_ROWS)
    long.sql('VACUUM ANALYZE')
    long.sql('CHECKPOINT')
    compare(f'Create: {LEDGER_ROWS:,} ledger rows over none',
            lambda: register(long, f'new{next(serial)}-', CREATES),
            lambda: register(short, f'new{next(serial)}-', CREATES), CREATES)


def announcement(registry):
    registry.sql("INSERT INTO epp.registrar (id) SELECT 'Client' || i"
                 " FROM generate_series(3, %s) i", REGISTRARS)
    taken = seconds(registry.sql, """
        INSERT INTO epp.maintenance (systems, starts_at, ends_at)
        VALUES (ARRAY[('EPP', NULL, 'full')::epp.maintenance_system],
                now() + '1 day', now() + '2 days')""")
    assert registry.value('SELECT count(*) FROM epp.poll_message') == REGISTRARS
    report(f'A maintenance notice for {REGISTRARS:,} registrars', f'{taken * 1000:.0f} ms')


def premium_lists(registry):
    for lines in 200_000, 2_000_000:
        registry.sql("TRUNCATE epp.premium_name; CREATE TEMP TABLE upload AS"
                     " SELECT string_agg(left(md5(i::text), 16) || ',gold', E'\\n') AS file"
                     " FROM generate_series(1, %s) i", lines)
        taken = seconds(registry.sql, "SELECT epp.import_premium('example', file) FROM upload")
        registry.sql('DROP TABLE upload')
        report(f'A premium list of {lines:,} lines', f'{taken:.1f} s')


def run(cluster, _):
    with priced_registry(cluster) as registry:
        life_cycle(registry)
    with priced_registry(cluster) as short, priced_registry(cluster) as long:
        with on_one_processor(short, long):
            long_ledger(short, long)
        announcement(short)
        premium_lists(short)
