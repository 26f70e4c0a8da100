"""Describes an installed extension, so that two installs can be compared."""
import re

# Later servers also record array types and row types as members, which come and go with another.
MEMBERS = """
    SELECT object.type, object.identity
    FROM pg_depend, pg_identify_object(classid, objid, 0) object
    WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'epp_ext')
      AND NOT EXISTS (SELECT FROM pg_depend part
                      WHERE (part.classid, part.objid, part.deptype)
                          = (pg_depend.classid, pg_depend.objid, 'i')
                        AND part.classid = 'pg_type'::regclass)
"""

# One line for each thing that a user's program can depend on. Each column and argument list stands
# alone, so that a later release may add to the list but never takes from it.
SURFACE = f"""
    SELECT format('function epp.%s(%s) returns %s', proname, pg_get_function_arguments(oid),
                  pg_get_function_result(oid))
    FROM pg_proc WHERE pronamespace = 'epp'::regnamespace
    UNION ALL
    SELECT format('column %s %s: %s %s', attrelid::regclass, to_char(attnum, 'FM00'), attname,
                  format_type(atttypid, atttypmod))
    FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
    WHERE relnamespace = 'epp'::regnamespace AND relkind IN ('r', 'v', 'c')
      AND attnum > 0 AND NOT attisdropped
    UNION ALL
    SELECT type || ' ' || identity FROM ({MEMBERS}) member
    WHERE type IN ('cast', 'operator')
       OR type IN ('table', 'view', 'type') AND identity ~ '^epp\\.\\w+$'
    UNION ALL
    SELECT 'setting ' || name FROM pg_settings WHERE name ~ '^epp_ext\\.'
"""


def surface(database):
    """All that is public, as sorted lines."""
    database.sql("SET search_path = ''; SELECT epp.now()")
    return sorted(line for line, in database.sql(SURFACE))


def definitions(database):
    """Every member's definition, rights and comment. It takes the extension apart to dump them."""
    database.sql("SET search_path = ''")
    members = sorted(database.sql(MEMBERS))
    registered = database.sql("SELECT unnest(extconfig)::regclass::text, unnest(extcondition) "
                              "FROM pg_extension WHERE extname = 'epp_ext' ORDER BY 1")
    privileges = database.sql('SELECT * FROM epp_internal.privilege ORDER BY 1, 2')
    operators = database.sql("SELECT oid::regoperator::text, oprcode::text, oprcanhash, "
                             "oprcanmerge FROM pg_operator WHERE oprcode::text ~ '^epp' ORDER BY 1")
    for kind, identity in members:
        database.sql(f'ALTER EXTENSION epp_ext DROP {kind} {identity}')
    dump = portable(database.run('pg_dump', '--schema-only'))
    return [*map(str, members + registered + privileges + operators), *dump.splitlines()]


def portable(dump):
    """A plain dump without its comments, and without what only some versions of psql know."""
    kept, in_data = [], False
    for line in dump.splitlines():
        if in_data or line and not re.match(r'--|\\(un)?restrict ', line):
            kept.append(line)
        in_data = line != '\\.' and (in_data or line.startswith('COPY '))
    return '\n'.join(kept) + '\n'
