"""Loading the label lists and the SMD revocation list."""
from concurrent.futures import ThreadPoolExecutor

import psycopg2
import pytest

from clearinghouse import START, dnl, lookup_key, smdrl
from database import wait_until

LATER, LATEST = '2021-01-01T00:00:00Z', '2022-01-01T00:00:00Z'


def load(database, file, validator='tmch'):
    return database.value('SELECT epp.tmch_load_dnl(%s, %s)', file, validator)


def keys(database, validator='tmch'):
    return dict(database.sql("SELECT item, lookup_key FROM epp_internal.tmch_entry "
                             "WHERE kind = 'dnl' AND validator = %s", validator))


def test_a_list_replaces_its_own_predecessor_and_no_other(registry):
    load(registry, dnl('kept', 'dropped', 'rekeyed'))
    load(registry, dnl('dropped', made=LATEST), 'other')
    registry.sql('SELECT epp.tmch_load_smdrl(%s)', smdrl('1-1', made=LATEST))
    newer = dnl('kept', 'added', '1-1', made=LATER) + f'rekeyed,new-key,{START}\n'
    assert load(registry, newer) == load(registry, newer) == 4
    assert keys(registry) == {'rekeyed': 'new-key',
                              **{label: lookup_key(label) for label in ('kept', 'added', '1-1')}}
    assert list(keys(registry, 'other')) == ['dropped']
    assert registry.sql('SELECT kind, validator, entries FROM epp.tmch_list ORDER BY 1, 2') == [
        ('dnl', 'other', 1), ('dnl', 'tmch', 4), ('smdrl', 'tmch', 1)]

    registry.sql("DELETE FROM epp.tmch_list WHERE kind = 'dnl' AND validator = 'tmch'")
    assert registry.sql('SELECT item FROM epp_internal.tmch_entry ORDER BY 1') == [
        ('1-1',), ('dropped',)]


def test_a_list_without_entries_loads_with_a_warning(registry):
    load(registry, dnl('acme'))
    assert load(registry, dnl(made=LATER)) == 0 and keys(registry) == {}
    assert registry.connection.notices == ['WARNING:  the list has no entries\n']


def test_an_entry_that_has_not_changed_is_not_written_again(registry):
    version = "SELECT xmin::text FROM epp_internal.tmch_entry WHERE item = 'kept'"
    load(registry, dnl('kept', 'dropped'))
    before = registry.value(version)
    load(registry, dnl('kept', 'added', made=LATER))
    assert registry.value(version) == before


def test_a_list_loads_however_it_was_saved(registry):
    clean = dnl('acme', 'xn--bcher-kva')
    rows = [line.split(',') for line in clean.splitlines()]
    for file in [clean.encode(), clean.rstrip(), clean.encode('utf-16'), clean.replace('\n', '\r'),
                 '\ufeff' + clean.replace('\n', '\r\n') + '\r\n', clean.replace(',', ';'),
                 clean.replace(',', '\t'), clean.replace(',', ' ,\u00a0'),
                 clean.replace('\n', ',\n,,\n'), clean.replace('DNL', 'dnl'),
                 clean.replace('01T00', '01 00'),
                 clean.replace('\nacme', '\nACME'), clean + clean.splitlines()[2],
                 '\n'.join(','.join(f'"{cell}"' for cell in row) for row in rows)]:
        registry.sql('DELETE FROM epp.tmch_list')
        assert load(registry, file) == 2, file
        assert keys(registry) == {label: lookup_key(label) for label in ('acme', 'xn--bcher-kva')}


def test_a_bad_list_names_its_line_and_leaves_the_old_one(registry):
    load(registry, dnl('old', made=LATER))
    good = dnl('acme', made=LATEST)
    for file, complaint in [
            ('', 'line 1: the file is empty'), ('2' + good[1:], 'line 1: .* must be 1'),
            (good.split('\n', 1)[1], 'line 1: expected the list'),
            (dnl(made='today'), 'line 1: "today" is not a time'),
            (smdrl('1-1', made=LATEST), 'line 2: expected the header'),
            (f'1,{LATEST}', 'line 2: expected the header'),
            (good + '\r\n\nbeta,key', 'line 6: expected 3 values'),
            (good + f'beta,key,{START},more', 'line 4: expected 3 values'),
            (good + 'beta,key,2020-01-01T00:00', 'line 4: .* is not a time'),
            (good + 'beta,key,2020-02-30T00:00:00Z', 'line 4: .* is not a time'),
            (good + f'beta,,{START}', 'line 4: "" is not a lookup key'),
            (good + f'beta,a\x01b,{START}', 'line 4: .* is not a lookup key'),
            (good + f'ACME,another-key,{START}', 'line 4: "acme" has another lookup key on line 3'),
            (good + f'"beta,key,{START}', 'line 4: a quotation mark is not closed'),
            (good + f'"be\r\nta"s,key,{START}', 'line 4: text follows'),
            (good + ',' * 20_000, 'line 4: a row may have at most'),
            (good.encode() + b'\0', 'line 4: a NUL'), (good.encode() + b'\x81', 'line 4: '),
            (good.encode('utf-16') + b'x', 'byte-order mark'),
            *[(good + f'{label},key,{START}', 'line 4: .* is not a label')
              for label in ('a.b', '-a', 'a-', 'a b', 'bücher', 'a' * 64, '')],
            (dnl('acme'), 'older than the one loaded'), (None, 'file')]:
        with pytest.raises(psycopg2.DataError, match=complaint):
            load(registry, file)
    for id in '12', '12-', '-12', '1-2-3', '1.2E+25', '1' * 300 + '-1':
        with pytest.raises(psycopg2.DataError, match='line 3: .* is not an SMD id'):
            registry.sql('SELECT epp.tmch_load_smdrl(%s)', smdrl(id))
    for validator in '', ' padded', None:
        with pytest.raises((psycopg2.DataError, psycopg2.IntegrityError), match='validator'):
            load(registry, good, validator)
    assert list(keys(registry)) == ['old']


@pytest.mark.parametrize('before', [None, dnl('old')], ids=['first', 'replacing'])
@pytest.mark.parametrize('isolation, made, error, survivor', [
    ('READ COMMITTED', LATEST, None, 'second'), ('READ COMMITTED', START, '22023', 'first'),
    ('REPEATABLE READ', LATEST, '40001', 'first')])
def test_two_loads_take_turns_while_readers_see_the_old_list(registry, before, isolation, made,
                                                             error, survivor):
    first, second = registry.another(), registry.another()
    if before:
        load(registry, before)
    first.sql('BEGIN')
    load(first, dnl('first', made=LATER))
    second.sql(f"SET default_transaction_isolation = '{isolation}'")
    with ThreadPoolExecutor() as pool:
        waiting = pool.submit(load, second, dnl('second', made=made))
        try:
            wait_until(lambda: registry.value('SELECT count(*) FROM pg_locks WHERE NOT granted'))
            assert list(keys(registry)) == (['old'] if before else [])
        finally:
            first.sql('COMMIT')
        assert getattr(waiting.exception(), 'pgcode', None) == error
    assert list(keys(registry)) == [survivor]
