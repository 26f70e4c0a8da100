"""Ratios of times, taken inside the server (median, and least to greatest)"""
from frames import Response, frame
from setting import (CREATE, DOMAINS, FEE_CHECK, compare, fee_checks, filled_registry,
                     on_one_processor, register, serial)

CHECK = "epp.execute('ClientX', frame)"
CHECKED_NAMES = 2500
CREATES = 500
POLLS = 500


def checks(registry, names, call):
    table, frames = f'frames_{next(serial)}', fee_checks(registry, names, CHECKED_NAMES // names)
    registry.sql(f'CREATE TEMP TABLE {table} (frame text);'
                 f'ALTER TABLE {table} ALTER frame SET STORAGE PLAIN;'
                 f'INSERT INTO {table} SELECT unnest(%s)', frames)
    return lambda: registry.sql(f'SELECT sum(octet_length({call}::text)) FROM {table}')


def require_same_answers(registry):
    source, = fee_checks(registry, 50, 1)
    ours = registry.send_raw(source).expect(1000)
    theirs = registry.value('SELECT xpath(%s, base.fee_check(%s))::text[]',
                            '//*[local-name() = "name"]/@avail', source)
    assert ours.pick_all('//domain:name/@avail') == [str(int(flag == 'true')) for flag in theirs]
    assert len(ours.pick_all('//fee:fee')) == 200


def creates(registry, call):
    return lambda: register(registry, f'new{next(serial)}-', CREATES, call)


def polls(registry, client, depth):
    request = frame('<poll op="req"/>')
    for _ in range(depth // 200):
        registry.sql("SELECT epp.poll_enqueue(%s, 'Notice') FROM generate_series(1, 200)", client)
    head = registry.send_raw(request, client).pick('//epp:msgQ/@id')
    registry.send(f'<poll op="ack" msgID="{head}"/>', client=client).expect(1000)
    registry.sql('VACUUM ANALYZE')
    return lambda: registry.sql('SELECT count(epp.execute(%s, %s::text))'
                                ' FROM generate_series(1, %s)', client, request, POLLS)


def two_calls(registry):
    """A registry with tables of its own whose answer is ready, so that only the calls are timed."""
    source, = fee_checks(registry, 5, 1)
    own = registry.send_raw(source.replace(f'<extension>{FEE_CHECK}</extension>', '')).text
    outside, own = (text.replace('.example', '.outside') for text in (source, own))
    registry.sql("INSERT INTO epp.zone (name, external) VALUES ('outside', true);"
                 "INSERT INTO epp.price (zone, class, command, amount)"
                 "SELECT 'outside', * FROM base.price")
    calls = "coalesce(epp.before_command('ClientX', %s), epp.after_command('ClientX', %s, %s))"
    assert Response(registry.value(f'SELECT {calls}', outside, outside, own)).pick('//fee:fee')
    repeat = 'SELECT count({}) FROM generate_series(1, 500)'.format
    compare('Two calls over epp.execute, a fee check of 5',
            lambda: registry.sql(repeat(calls), outside, outside, own),
            lambda: registry.sql(repeat("epp.execute('ClientX', %s::text)"), source), 500)


def run(cluster, large):
    require_same_answers(large)
    for names in 1, 5, 50:
        compare(f'Fee check of {names}: PL/pgSQL over ours',
                checks(large, names, 'base.fee_check(frame)'), checks(large, names, CHECK),
                CHECKED_NAMES // names)
    compare('Charged create: ours over its bare writes',
            creates(large, CREATE), creates(large, 'base.bare_create({})'), CREATES)
    assert large.value('SELECT max(code) FROM epp.command_log') == 1000

    with filled_registry(cluster, DOMAINS // 10) as small, on_one_processor(small, large):
        compare('Check of 5: ten times the domains', checks(large, 5, CHECK),
                checks(small, 5, CHECK), CHECKED_NAMES // 5)
        compare('Create: ten times the domains', creates(large, CREATE), creates(small, CREATE),
                CREATES)
        compare('Poll: 20,000 messages over 200', polls(small, 'ClientY', 20_000),
                polls(small, 'ClientX', 200), POLLS)
        two_calls(small)
