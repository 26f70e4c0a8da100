/*
 * Storing the label lists and the SMD revocation list.
 */
#include "postgres.h"

#include "launch/tmch_dnl.h"
#include "launch/tmch_list.h"
#include "pg/function.h"
#include "pg/query.h"

/* Locks the list's row until the transaction ends, so that two loads take turns. */
static void
record_list(const char *kind, const char *validator, const TmchList *list)
{
	Row *loaded;

	if (sql_run("INSERT INTO epp.tmch_list AS old (kind, validator, created_at, loaded_at, entries)"
				" VALUES ($1, $2, $3, $4, $5)"
				" ON CONFLICT (kind, validator) DO UPDATE"
				" SET created_at = $3, loaded_at = $4, entries = $5"
				" WHERE old.created_at <= $3",
				val_text(kind), val_text(validator), val_time(list->created_at),
				val_time(clock_now()), val_int8(list_length(list->entries))) == 1)
		return;

	loaded = sql_row("SELECT created_at FROM epp.tmch_list WHERE kind = $1 AND validator = $2",
					 val_text(kind), val_text(validator));
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("the list is older than the one loaded"),
			errdetail("It was created at %s, and the one loaded at %s.",
					  time_format(list->created_at), time_format(row_time(loaded, "created_at"))));
}

/*
 * A list changes little from day to day, so only the difference is written. A full join cannot be
 * planned as a nested loop, however stale the statistics are. The insert reads the count of
 * deleted rows so that a changed entry is gone before its successor arrives.
 */
static void
replace_entries(const char *kind, const char *validator, const List *entries)
{
	Value *times = palloc(list_length(entries) * sizeof(Value));
	List *items = NIL;
	List *keys = NIL;

	for_each_item(const ListEntry, entry, entries)
	{
		times[list_length(items)] = val_time(entry->listed_at);
		items = lappend(items, unconstify(char *, entry->item));
		if (entry->lookup_key != NULL)
			keys = lappend(keys, unconstify(char *, entry->lookup_key));
	}

	sql_bulk_run(
		"WITH difference AS MATERIALIZED ("
		"    SELECT old.ctid AS place, new.*"
		"    FROM (SELECT ctid, * FROM epp_internal.tmch_entry"
		"          WHERE kind = $1 AND validator = $2) old"
		"    FULL JOIN unnest($3, $4, $5) new (item, lookup_key, listed_at) ON new.item = old.item"
		"    WHERE (new.lookup_key, new.listed_at)"
		"          IS DISTINCT FROM (old.lookup_key, old.listed_at)"
		"), deleted AS ("
		"    DELETE FROM epp_internal.tmch_entry"
		"    WHERE ctid = ANY (ARRAY(SELECT place FROM difference WHERE place IS NOT NULL))"
		"    RETURNING 1"
		")"
		" INSERT INTO epp_internal.tmch_entry (item, kind, validator, lookup_key, listed_at)"
		" SELECT item, $1, $2, lookup_key, listed_at FROM difference"
		" WHERE item IS NOT NULL AND (SELECT count(*) FROM deleted) >= 0",
		val_text(kind), val_text(validator), val_texts(items), val_texts(keys),
		val_array(TIMESTAMPTZOID, times, list_length(entries)));
}

static int64
store_list(const char *kind, const char *validator, const TmchList *list)
{
	record_list(kind, validator, list);
	replace_entries(kind, validator, list->entries);

	/* A young validator may have none, but a download that was cut short looks the same. */
	if (list->entries == NIL)
		ereport(WARNING, errcode(ERRCODE_WARNING), errmsg("the list has no entries"));
	return list_length(list->entries);
}

PG_FUNCTION_INFO_V1(epp_tmch_load_dnl);
Datum
epp_tmch_load_dnl(PG_FUNCTION_ARGS)
{
	const char *validator = argument_required_text(fcinfo, 1, "validator");

	argument_require(fcinfo, 0, "file");
	PG_RETURN_INT64(store_list("dnl", validator, tmch_parse_dnl(argument_bytes(fcinfo, 0))));
}

PG_FUNCTION_INFO_V1(epp_tmch_load_smdrl);
Datum
epp_tmch_load_smdrl(PG_FUNCTION_ARGS)
{
	argument_require(fcinfo, 0, "file");
	PG_RETURN_INT64(
		store_list("smdrl", TMCH_VALIDATOR, tmch_parse_smdrl(argument_bytes(fcinfo, 0))));
}

/* Stands in for a cascading foreign key, which would cost a query for each entry loaded. */
PG_FUNCTION_INFO_V1(epp_tmch_forget_entries);
Datum
epp_tmch_forget_entries(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);

	sql_bulk_run("DELETE FROM epp_internal.tmch_entry"
				 " WHERE (kind, validator) NOT IN (SELECT kind, validator FROM epp.tmch_list)");
	return trigger_result(&change);
}
