/*
 * Keeping a change to epp.zone from putting a domain or an open application out of EPP's reach.
 *
 * A restore loads the zones before the tables that refer to them, and so passes whatever they hold.
 */
#include "postgres.h"

#include "pg/function.h"
#include "pg/query.h"
#include "pg/refusal.h"
#include "policy/pin.h"
#include "types/domain_name.h"

static void
require_unclaimed(const char *name)
{
	if (name == NULL || name_parent(name) == NULL)
		return;

	/* Creates that come later wait in turn, and then see the new zone: see domain_spec_pin(). */
	await_pins();
	if (sql_latest_row("SELECT FROM epp.domain WHERE name = $1", val_name(name)) != NULL)
		refuse(EPP_EXISTS, "%s cannot be a zone, as it is a registered domain", name);
	if (sql_latest_row("SELECT FROM epp.application WHERE name = $1 AND settled_at IS NULL LIMIT 1",
					   val_name(name)) != NULL)
		refuse(EPP_EXISTS, "%s cannot be a zone, as it has an open application", name);
}

/* An application's contacts and hosts are those of the side on which it was made. */
static void
require_empty(const char *zone, bool external)
{
	const Row *row = sql_latest_row("SELECT name FROM epp.domain WHERE zone = $1 AND $2 LIMIT 1",
									val_name(zone), val_bool(external));

	if (row != NULL)
		refuse(EPP_ASSOCIATION_PROHIBITS, "zone %s cannot become external, as it has the domain %s",
			   zone, row_text(row, "name"));

	row = sql_latest_row("SELECT name FROM epp.application"
						 " WHERE zone = $1 AND settled_at IS NULL LIMIT 1",
						 val_name(zone));
	if (row != NULL)
		refuse(EPP_ASSOCIATION_PROHIBITS, "zone %s cannot become %s, as %s has an open application",
			   zone, external ? "external" : "built-in", row_text(row, "name"));
}

PG_FUNCTION_INFO_V1(epp_guard_zone);
Datum
epp_guard_zone(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);

	if (change.new == NULL)
		elog(ERROR, "the guard of a zone must fire for an inserted or updated row");
	if (change.old == NULL || row_changed(change.old, change.new, "name"))
		require_unclaimed(row_text(change.new, "name"));
	if (change.old != NULL && row_changed(change.old, change.new, "external"))
		require_empty(row_text(change.old, "name"), row_bool(change.new, "external"));
	return trigger_result(&change);
}
