/*
 * The triggers that tell registrars and services what an operator's own SQL has done. Commands and
 * due work announce their changes themselves.
 */
#include "postgres.h"

#include "utils/rel.h"

#include "pg/function.h"
#include "registry/change_poll.h"
#include "registry/contact.h"
#include "registry/domain.h"
#include "registry/host.h"
#include "registry/transfer.h"

PG_FUNCTION_INFO_V1(epp_report_change);

static const ObjectKind *
kind_of_table(const Change *change)
{
	const ObjectKind *const kinds[] = {&domain_kind, &host_kind, &contact_kind};
	const char *table = RelationGetRelationName(change->trigger->tg_relation);

	for (size_t i = 0; i < lengthof(kinds); i++)
	{
		if (strcmp(kinds[i]->name, table) == 0)
			return kinds[i];
	}
	elog(ERROR, "table \"%s\" holds no objects of the registry", table);
}

static void
announce(EventKind kind, const Object *object, const char *old_id)
{
	Event event = object_event(kind, object, clock_now());

	event.old_id = old_id;
	event_announce(&event);
}

static void
report_update(const Object *before, const Object *after)
{
	bool is_domain = after->kind == &domain_kind;
	bool moved = strcmp(before->registrar, after->registrar) != 0;

	if (moved && is_domain)
		domain_move_hosts(after);
	if (moved)
		change_poll_updated(after, before->registrar);
	change_poll_updated(after, after->registrar);

	if (transfer_is_pending(before) && !transfer_is_pending(after))
		transfer_report_cancelled(before, clock_now());
	if (strcmp(before->id, after->id) != 0)
		announce(EVENT_RENAMED, after, before->id);
	if (is_domain)
	{
		bool deleted = domain_is_deleted((const Domain *) after);

		if (deleted != domain_is_deleted((const Domain *) before))
			announce(deleted ? EVENT_DELETED : EVENT_RESTORED, before, NULL);
	}
	if (moved)
		announce(EVENT_MOVED, after, NULL);
}

static void
report_delete(const Object *object)
{
	if (transfer_is_pending(object))
		transfer_report_cancelled(object, clock_now());
	announce(EVENT_PURGED, object, NULL);
}

/* It fires before a delete too, since by the end of one the object's links are gone. */
Datum
epp_report_change(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);

	if (query_in_progress() || change.old == NULL)
		return trigger_result(&change);

	const ObjectKind *kind = kind_of_table(&change);
	const Object *before = kind->of_row(change.old);

	if (change.new != NULL)
	{
		if (rows_differ(change.old, change.new))
			report_update(before, kind->of_row(change.new));
	}
	else if (TRIGGER_FIRED_BEFORE(change.trigger->tg_event))
		change_poll_purged(before);
	else
		report_delete(before);
	return trigger_result(&change);
}
