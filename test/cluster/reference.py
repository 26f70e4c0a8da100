"""Writes the text of docs/reference.md from an installed extension and its comments."""
import re

from catalog import surface
from cluster import ROOT

INTRODUCTION = """# SQL reference

Everything in the schema `epp`, which later releases keep. The schema `epp_internal` is private.
[Security](security.md) says which role may use what. This page is
[generated](development.md#releases-and-upgrades) from the catalog.
"""

FUNCTIONS = """
    SELECT proname, pg_get_function_arguments(oid), pg_get_function_result(oid),
           obj_description(oid, 'pg_proc')
    FROM pg_proc WHERE pronamespace = 'epp'::regnamespace
"""

COLUMNS = """
    (SELECT string_agg(attname || ' ' || format_type(atttypid, atttypmod), ', ' ORDER BY attnum)
     FROM pg_attribute WHERE attrelid = {} AND attnum > 0 AND NOT attisdropped)
"""

RELATIONS = f"""
    SELECT relname, {COLUMNS.format('pg_class.oid')}, obj_description(oid, 'pg_class')
    FROM pg_class WHERE relnamespace = 'epp'::regnamespace AND relkind = %s
"""

TYPES = f"""
    SELECT typname, {COLUMNS.format('typrelid')}, obj_description(oid, 'pg_type')
    FROM pg_type
    WHERE typnamespace = 'epp'::regnamespace AND typcategory <> 'A'
      AND typrelid NOT IN (SELECT oid FROM pg_class WHERE relkind <> 'c')
"""

SETTINGS = r"SELECT name, short_desc FROM pg_settings WHERE name ~ '^epp_ext\.'"

# These speak of objects in passing, and explain none.
OTHER_PAGES = {'architecture', 'conformance', 'development', 'install', 'performance', 'reference'}


def code(sql):
    """As one would type it: no cast on a default, and the short name of a type."""
    sql = sql.replace('timestamp with time zone', 'timestamptz')
    return '`' + re.sub(r'::[\w.]+(\[\])?', '', sql) + '`'


def prose(comment):
    """Markdown would take an element's name for a link or a tag."""
    return re.sub('<[^>]+>', r'`\g<0>`', comment)


def pages_on(name):
    mention = re.compile(re.escape(name) + r'\b')
    return ', '.join(f'[{page.stem}]({page.name})' for page in sorted(ROOT.glob('docs/*.md'))
                     if page.stem not in OTHER_PAGES and mention.search(page.read_text()))


def section(title, headings, rows):
    lines = [' | '.join(cell.replace('|', r'\|') for cell in row) for row in [headings, *rows]]
    lines = [f'| {line} |' for line in lines]
    lines.insert(1, '|---' * len(headings) + '|')
    return f'\n## {title}\n\n' + '\n'.join(lines) + '\n'


def function_rows(database):
    for name, arguments, result, comment in sorted(database.sql(FUNCTIONS)):
        inputs, _, outputs = arguments.partition(', OUT ')
        result = f'({outputs.replace("OUT ", "")})' if outputs else result
        yield code(f'epp.{name}({inputs})'), code(result), prose(comment), pages_on(f'epp.{name}')


def column_rows(objects):
    for name, columns, comment in sorted(objects):
        name = f'epp.{name}'
        yield code(name), prose(comment), code(columns) if columns else '', pages_on(name)


def members_of_kind(database, kind):
    return [line.removeprefix(f'{kind} ').replace('pg_catalog.', '')
            for line in surface(database) if line.startswith(f'{kind} ')]


def operator_rows(database):
    by_operands = {}
    for operator in members_of_kind(database, 'operator'):
        symbol, left, right = re.fullmatch(r'(.+)\((.+),(.+)\)', operator).groups()
        by_operands.setdefault((left, right), []).append(code(symbol))
    return [(code(left), code(right), ' '.join(symbols))
            for (left, right), symbols in sorted(by_operands.items())]


def reference(database):
    database.sql("SET search_path = ''; SELECT epp.now()")
    with_columns = 'Name', 'Purpose', 'Columns', 'See'
    casts = [map(code, cast.strip('()').split(' AS '))
             for cast in members_of_kind(database, 'cast')]
    settings = [(code(name), text, pages_on(name)) for name, text in sorted(database.sql(SETTINGS))]
    return ''.join([
        INTRODUCTION,
        section('Functions', ('Function', 'Returns', 'Purpose', 'See'), function_rows(database)),
        section('Tables', with_columns, column_rows(database.sql(RELATIONS, 'r'))),
        section('Views', with_columns, column_rows(database.sql(RELATIONS, 'v'))),
        section('Types', with_columns, column_rows(database.sql(TYPES))),
        section('Operators', ('Left', 'Right', 'Operators'), operator_rows(database)),
        section('Casts', ('From', 'To'), casts),
        section('Settings', ('Name', 'Purpose', 'See'), settings)])
