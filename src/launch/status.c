/*
 * The state machine of epp.application (RFC 8334, section 2.4.1), as its triggers.
 *
 * An allocation needs its own row, the name, and its rivals' rows, and PostgreSQL has locked the
 * first before any row trigger runs. Two of them would deadlock, so statements that set a status
 * take turns. All the rows and names of a statement are then locked by the BEFORE trigger, ahead of
 * the accounts that the AFTER trigger charges. A command waits for one application or one name,
 * never both, and needs no turn.
 */
#include "postgres.h"

#include "access/sysattr.h"
#include "catalog/pg_trigger_d.h"
#include "storage/lmgr.h"

#include "billing/batch.h"
#include "launch/holding.h"
#include "pg/function.h"
#include "pg/query.h"
#include "registry/roid.h"
#include "types/domain_name.h"

#define TO(status) (1U << STATUS_##status)
#define TO_ANY ((1U << STATUS_COUNT) - 1)

static const unsigned int moves[STATUS_COUNT] = {
	[STATUS_PENDING_VALIDATION] = TO_ANY,
	[STATUS_VALIDATED] = TO(PENDING_ALLOCATION) | TO(ALLOCATED) | TO(REJECTED) | TO(CUSTOM),
	[STATUS_INVALID] = TO(PENDING_VALIDATION) | TO(REJECTED),
	[STATUS_PENDING_ALLOCATION] = TO(ALLOCATED) | TO(REJECTED) | TO(CUSTOM),
	[STATUS_CUSTOM] = TO_ANY,
};

static const char *
column_name(const Change *change, int number)
{
	return NameStr(TupleDescAttr(change->new->columns, number)->attname);
}

/* Whether the statement assigns to a column, even the value that it had. */
static bool
is_assigned(const Change *change, const char *column)
{
	for (int i = 0; i < change->new->columns->natts; i++)
	{
		if (text_is(column_name(change, i), column))
			return bms_is_member(i + 1 - FirstLowInvalidHeapAttributeNumber,
								 change->trigger->tg_updatedcols);
	}
	return false;
}

static void
check_operators_change(const Change *change)
{
	List *allowed = list_make4("status", "status_name", "status_reason", "roid");
	const char *roid = row_text(change->new, "roid");

	/* This takes a made-up notice out of the claims report. */
	if (row_is_null(change->new, "notice_id"))
		allowed = lappend(allowed, "notice_id");

	for (int i = 0; i < change->new->columns->natts; i++)
	{
		const char *column = column_name(change, i);

		if (!TupleDescAttr(change->new->columns, i)->attisdropped &&
			!list_has_string(allowed, column) && row_changed(change->old, change->new, column))
			ereport(ERROR, errcode(ERRCODE_CHECK_VIOLATION),
					errmsg("an application's %s cannot be changed", column),
					errhint("Set only status, status_name, status_reason and roid."));
	}
	if (roid != NULL && !roid_is_valid(roid))
		refuse(EPP_VALUE_SYNTAX, "\"%s\" is not a ROID", roid);
}

static void
check_move(const Application *old, const Application *new)
{
	if ((moves[old->status] & (1U << new->status)) == 0)
		ereport(ERROR, errcode(ERRCODE_CHECK_VIOLATION),
				errmsg("the %s %s for %s cannot move from %s to %s", row_text(old->row, "type"),
					   old->id, old->name, status_word(old->status), status_word(new->status)));
}

PG_FUNCTION_INFO_V1(epp_application_take_turn);
Datum
epp_application_take_turn(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);

	if (!query_in_progress())
		LockDatabaseObject(TriggerRelationId, change.trigger->tg_trigger->tgoid, 0, ExclusiveLock);
	return trigger_result(&change);
}

PG_FUNCTION_INFO_V1(epp_application_before_update);
Datum
epp_application_before_update(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);
	const Application *old = application_of_row(change.old);
	const Application *new = application_of_row(change.new);

	if (!query_in_progress())
		check_operators_change(&change);
	if (new->status == old->status)
		return trigger_result(&change);
	check_move(old, new);

	/* What explained the last status does not explain this one. */
	if (!is_assigned(&change, "status_name"))
		row_set(change.new, "status_name", val_text(NULL));
	if (!is_assigned(&change, "status_reason"))
		row_set(change.new, "status_reason", val_text(NULL));

	if (!status_is_open(new->status))
		row_set(change.new, "settled_at", val_time(clock_now()));
	if (new->status == STATUS_ALLOCATED)
	{
		holding_lock(new->name);
		sql_run("SELECT FROM epp.application WHERE name = $1 AND settled_at IS NULL FOR UPDATE",
				val_name(new->name));
	}
	return trigger_result(&change);
}

/* Of the names in an external zone, only those that a launch gave out are known to be taken. */
static void
require_unheld(const DomainSpec *spec)
{
	if (spec->zone != NULL && spec->zone->external && holding_exists(spec->name))
		ereport(ERROR, errcode(refusal_sqlstate(EPP_EXISTS)),
				errmsg("%s is already registered", spec->name),
				errhint("If it has since been purged, tell so with epp.record_event."));
}

static void
allocate(const Application *winner)
{
	const DomainSpec *spec = row_domain_spec(winner->row, winner->id);
	TimestampTz at = row_time(winner->row, "settled_at");

	require_unheld(spec);

	const char *roid = domain_register(spec, at, winner->id);

	if (roid != NULL)
		sql_run("UPDATE epp.application SET roid = $2 WHERE id = $1", val_text(winner->id),
				val_text(roid));
	holding_begin(winner->name, winner->id, winner->registrar);
	application_notify(winner, at);
	sql_run("UPDATE epp.application"
			"   SET status = 'rejected',"
			"       status_reason = 'The name was allocated to another application'"
			" WHERE name = $1 AND settled_at IS NULL",
			val_name(winner->name));
}

/* Whether an open application has got another status, or another name or reason for it. */
static bool
is_move(const Change *change)
{
	return row_is_null(change->old, "settled_at") &&
		   (row_changed(change->old, change->new, "status") ||
			row_changed(change->old, change->new, "status_name") ||
			row_changed(change->old, change->new, "status_reason"));
}

static void
carry_out_move(const Change *change)
{
	if (!is_move(change))
		return;

	const Application *application = application_of_row(change->new);

	if (application->status == STATUS_ALLOCATED)
		allocate(application);
	else if (application->status == STATUS_REJECTED)
	{
		TimestampTz at = row_time(application->row, "settled_at");

		application_notify(application, at);
		application_end(application, at, NULL);
		holding_release(application->name);
	}
	/* The same statement may have allocated a rival, and this one has then been rejected. */
	else if (status_is_open(application_find(application->id)->status))
		application_notify(application, clock_now());
}

static void
carry_out_moves(void *statement)
{
	trigger_visit_updates(statement, carry_out_move);
}

/* One batch for the statement, so that registrars' commands go on while thousands are settled. */
PG_FUNCTION_INFO_V1(epp_application_after_update);
Datum
epp_application_after_update(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);

	billing_batch(carry_out_moves, &change);
	return trigger_result(&change);
}

/* An open application has links and fees, which only a withdrawal or a rejection lets go. */
PG_FUNCTION_INFO_V1(epp_application_before_delete);
Datum
epp_application_before_delete(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);
	const Application *old = application_of_row(change.old);

	if (status_is_open(old->status) && !query_in_progress())
		ereport(ERROR, errcode(ERRCODE_RESTRICT_VIOLATION),
				errmsg("the %s %s for %s is still open", row_text(old->row, "type"), old->id,
					   old->name),
				errhint("Set its status to rejected first."));
	return trigger_result(&change);
}
