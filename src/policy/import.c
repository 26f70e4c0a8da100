/*
 * Replacing a zone's premium or reserved names from a file.
 */
#include "postgres.h"

#include "mb/pg_wchar.h"
#include "utils/memutils.h"

#include "pg/function.h"
#include "pg/query.h"
#include "policy/sheet.h"
#include "policy/zone.h"
#include "types/domain_name.h"

#define MAX_CLASS 255
#define MAX_QUOTED 80
#define ROWS_PER_INSERT 10000

typedef struct ListKind
{
	SheetLayout layout;
	const char *(*read_value)(const SheetRow *row);
	SavedQuery delete_zone;
	SavedQuery insert_rows;
} ListKind;

static const char *
read_class(const SheetRow *row)
{
	if (*row->value == '\0')
		bad_line(row->line, "\"%s\" has no class", text_clip(row->name, MAX_QUOTED));
	if (!xml_can_hold(row->value) || strpbrk(row->value, "\r\n") != NULL ||
		pg_mbstrlen(row->value) > MAX_CLASS)
		bad_line(row->line, "a class must be one line of at most %d characters", MAX_CLASS);
	return xml_fit_token(row->value, MAX_CLASS);
}

static const char *
read_reason(const SheetRow *row)
{
	if (!xml_can_hold(row->value))
		bad_line(row->line, "the reason has a control character");
	return *row->value != '\0' ? row->value : NULL;
}

static const char *
read_name(const SheetRow *row, const Zone *zone)
{
	const char *problem;

	if (*row->name == '\0')
		bad_line(row->line, "the name is missing");

	const char *name = name_parse(row->name, &problem);
	if (name != NULL && name_parent(name) == NULL)
		name = name_parse_ascii(psprintf("%s.%s", name, zone->name), &problem);
	if (name == NULL)
		bad_line(row->line, "\"%s\" is not a valid name: %s", text_clip(row->name, MAX_QUOTED),
				 problem);
	if (!text_is(name_parent(name), zone->name) || zone_named(name) != NULL)
		bad_line(row->line, "%s is not a name in the zone %s", name, zone->name);
	return name;
}

/* Returns a List of SheetRow with their stored values. */
static List *
read_rows(const ListKind *kind, const Zone *zone, Bytes file)
{
	Sheet *sheet = sheet_open(file, &kind->layout);
	MemoryContext lasting = CurrentMemoryContext;
	MemoryContext per_row = AllocSetContextCreate(lasting, "epp_ext row", ALLOCSET_DEFAULT_SIZES);
	List *rows = NIL;
	SheetRow read;

	MemoryContextSwitchTo(per_row);
	while (sheet_next(sheet, &read))
	{
		const char *name = read_name(&read, zone);
		const char *value = kind->read_value(&read);

		MemoryContextSwitchTo(lasting);
		SheetRow *row = palloc(sizeof(SheetRow));
		*row = (SheetRow){read.line, pstrdup(name), value != NULL ? pstrdup(value) : NULL};
		rows = lappend(rows, row);
		MemoryContextReset(per_row);
		MemoryContextSwitchTo(per_row);
	}
	MemoryContextSwitchTo(lasting);
	MemoryContextDelete(per_row);
	return rows;
}

static int
compare_rows(const ListCell *first, const ListCell *second)
{
	const SheetRow *a = lfirst(first);
	const SheetRow *b = lfirst(second);
	int order = strcmp(a->name, b->name);

	return order != 0 ? order : a->line - b->line;
}

/* Sorting finds the repeats, and the index then fills in its own order. */
static List *
without_repeats(List *rows, const ListKind *kind)
{
	List *distinct = NIL;

	list_sort(rows, compare_rows);
	for_each_item(SheetRow, row, rows)
	{
		const SheetRow *earlier = distinct != NIL ? llast(distinct) : NULL;

		if (earlier == NULL || !text_is(earlier->name, row->name))
			distinct = lappend(distinct, row);
		else if (!text_is(earlier->value, row->value))
			bad_line(row->line, "%s has another %s on line %d", row->name, kind->layout.value_title,
					 earlier->line);
	}
	return distinct;
}

static void
insert_rows(ListKind *kind, const List *rows)
{
	MemoryContext per_batch =
		AllocSetContextCreate(CurrentMemoryContext, "epp_ext batch", ALLOCSET_DEFAULT_SIZES);
	MemoryContext callers = MemoryContextSwitchTo(per_batch);

	for (int first = 0; first < list_length(rows); first += ROWS_PER_INSERT)
	{
		List *names = NIL;
		List *values = NIL;

		for (int i = first; i < Min(first + ROWS_PER_INSERT, list_length(rows)); i++)
		{
			const SheetRow *row = list_nth(rows, i);

			names = lappend(names, unconstify(char *, row->name));
			values = lappend(values, unconstify(char *, row->value));
		}
		query_run(&kind->insert_rows, VALUE_LIST(val_names(names), val_texts(values)));
		MemoryContextReset(per_batch);
	}
	MemoryContextSwitchTo(callers);
	MemoryContextDelete(per_batch);
}

static const Zone *
zone_argument(FunctionCallInfo fcinfo)
{
	const char *given = argument_required_text(fcinfo, 0, "zone");
	const char *problem;
	const Zone *zone = zone_named(name_parse(given, &problem));

	if (zone == NULL)
		ereport(ERROR, errcode(ERRCODE_FOREIGN_KEY_VIOLATION),
				errmsg("zone \"%s\" does not exist", text_clip(given, MAX_QUOTED)));
	return zone;
}

static Datum
import_list(FunctionCallInfo fcinfo, ListKind *kind)
{
	const Zone *zone = zone_argument(fcinfo);

	argument_require(fcinfo, 1, "file");
	const List *rows = without_repeats(read_rows(kind, zone, argument_bytes(fcinfo, 1)), kind);

	/*
	 * Two loads of a zone take turns. It is an update, and not just a lock, so that a load with an
	 * older snapshot fails where it would mix the two lists. Naming `name` or `external` would
	 * hold up creates (policy/pin.h).
	 */
	sql_run("UPDATE epp.zone SET contacts = contacts WHERE name = $1", val_name(zone->name));
	query_run(&kind->delete_zone, VALUE_LIST(val_text(psprintf(".%s", zone->name))));
	insert_rows(kind, rows);
	PG_RETURN_INT64(list_length(rows));
}

PG_FUNCTION_INFO_V1(epp_import_premium);
Datum
epp_import_premium(PG_FUNCTION_ARGS)
{
	static ListKind premium = {
		.layout = {.value_title = "class"},
		.read_value = read_class,
		.delete_zone = {"DELETE FROM epp.premium_name WHERE substr(name, strpos(name, '.')) = $1",
						QUERY_BULK},
		.insert_rows = {"INSERT INTO epp.premium_name (name, class) SELECT * FROM unnest($1, $2)"},
	};

	return import_list(fcinfo, &premium);
}

PG_FUNCTION_INFO_V1(epp_import_reserved);
Datum
epp_import_reserved(PG_FUNCTION_ARGS)
{
	static ListKind reserved = {
		.layout = {.value_title = "reason", .value_optional = true},
		.read_value = read_reason,
		.delete_zone = {"DELETE FROM epp.reserved_name WHERE substr(name, strpos(name, '.')) = $1",
						QUERY_BULK},
		.insert_rows =
			{"INSERT INTO epp.reserved_name (name, reason) SELECT * FROM unnest($1, $2)"},
	};

	return import_list(fcinfo, &reserved);
}
