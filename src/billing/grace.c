/*
 * The rows of epp_internal.grace.
 */
#include "postgres.h"

#include "billing/grace.h"
#include "pg/insert.h"
#include "pg/query.h"
#include "types/domain_name.h"

#define MAX_TIDIED_ROWS 100000

static const char *const statuses[GRACE_KIND_COUNT] = {
	[GRACE_ADD] = "addPeriod",
	[GRACE_RENEW] = "renewPeriod",
	[GRACE_AUTO_RENEW] = "autoRenewPeriod",
	[GRACE_TRANSFER] = "transferPeriod",
};

const char *
grace_status(GraceKind kind)
{
	return statuses[kind];
}

static GraceKind
kind_of_status(const char *status)
{
	for (GraceKind kind = 0; kind < GRACE_KIND_COUNT; kind++)
	{
		if (strcmp(status, statuses[kind]) == 0)
			return kind;
	}
	elog(ERROR, "unknown kind of grace period \"%s\"", status);
}

const Interval *
grace_length(const Zone *zone, GraceKind kind)
{
	const Interval *const lengths[GRACE_KIND_COUNT] = {
		[GRACE_ADD] = zone->add_grace,
		[GRACE_RENEW] = zone->renew_grace,
		[GRACE_AUTO_RENEW] = zone->auto_renew_grace,
		[GRACE_TRANSFER] = zone->transfer_grace,
	};

	return lengths[kind];
}

static List *
graces_of_rows(const List *rows)
{
	List *graces = NIL;

	for_each_row(row, rows)
	{
		Grace *grace = palloc(sizeof(Grace));

		grace->kind = kind_of_status(row_text(row, "kind"));
		grace->starts_at = row_time(row, "starts_at");
		grace->ends_at = row_time(row, "ends_at");
		grace->period = row_period(row, "period");
		grace->old_expiry = row_time(row, "old_expiry");
		grace->charges = row_charges(row, "charges");
		graces = lappend(graces, grace);
	}
	return graces;
}

List *
graces_at(const char *name, TimestampTz at)
{
	/* IS TRUE keeps the planner off the index on ends_at, which nearly every row satisfies. */
	return graces_of_rows(sql_rows("SELECT * FROM epp_internal.grace"
								   " WHERE name = $1 AND (ends_at > $2) IS TRUE"
								   " ORDER BY starts_at, old_expiry NULLS FIRST",
								   val_name(name), val_time(at)));
}

const Grace *
grace_find(const List *graces, GraceKind kind)
{
	const Grace *newest = NULL;

	for_each_item(const Grace, grace, graces)
	{
		if (grace->kind == kind)
			newest = grace;
	}
	return newest;
}

void
grace_open(const char *name, const Grace *grace)
{
	if (grace->ends_at <= grace->starts_at)
		return;

	/* clang-format off */
	insert_row("epp_internal", "grace",
			   {"starts_at", val_time(grace->starts_at)},
			   {"ends_at", val_time(grace->ends_at)},
			   {"old_expiry", val_time(grace->old_expiry)},
			   {"period", val_period(grace->period)},
			   {"name", val_name(name)},
			   {"kind", val_text(grace_status(grace->kind))},
			   {"charges", val_charges(grace->charges)});
	/* clang-format on */
}

List *
graces_close(const char *name, TimestampTz at)
{
	return graces_of_rows(
		sql_rows("WITH closed AS ("
				 "    DELETE FROM epp_internal.grace"
				 "    WHERE name = $1 AND (ends_at > $2) IS TRUE RETURNING *)"
				 " SELECT * FROM closed ORDER BY starts_at, old_expiry NULLS FIRST",
				 val_name(name), val_time(at)));
}

/*
 * A row is kept for a day longer, for a command that read the clock just before it lapsed; and for
 * as long as its name has a pending transfer, whose approval may be dated in the past.
 */
void
graces_tidy(TimestampTz now)
{
	sql_run("DELETE FROM epp_internal.grace WHERE ctid = ANY (ARRAY("
			"    SELECT ctid FROM epp_internal.grace g"
			"    WHERE ends_at <= $1"
			"      AND NOT EXISTS (SELECT FROM epp_internal.held_transfer t WHERE t.name = g.name)"
			"    LIMIT $2 FOR UPDATE SKIP LOCKED))",
			val_time(now - USECS_PER_DAY), val_int8(MAX_TIDIED_ROWS));
}
