/*
 * The poll messages of a maintenance event (RFC 9167, section 4.1.2), and the triggers and due
 * work that queue them.
 *
 * All the registrars that get a message share one snapshot of the event. A message has a payload
 * of its own only where the registrar's TLDs are not the snapshot's, since section 7 settles what
 * a registrar may see when the message is queued.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "utils/rel.h"

#include "maintenance/item.h"
#include "maintenance/notice.h"
#include "pg/function.h"
#include "pg/ids.h"
#include "pg/query.h"
#include "protocol/poll.h"

typedef struct NoticeKind
{
	const char *poll_type;
	const char *text; /* for <msg>, which is all that tells the kinds apart in regext-05 */
} NoticeKind;

static const NoticeKind created = {"create", "Registry maintenance created"};
static const NoticeKind updated = {"update", "Registry maintenance updated"};
static const NoticeKind deleted = {"delete", "Registry maintenance deleted"};
static const NoticeKind reminded = {"courtesy", "Registry maintenance courtesy reminder"};
static const NoticeKind ended = {"end", "Registry maintenance ended"};

/* The columns of epp.maintenance that an operator can change. */
static const char *const content_columns[] = {
	"name",      "types",     "systems",     "environment",   "environment_name",
	"starts_at", "ends_at",   "reason",      "detail",        "descriptions",
	"tlds",      "reconnect", "code_change", "remind_before",
};

/* Queuing */

static Jsonb *
take_snapshot(const NoticeKind *kind, Value event, TimestampTz at)
{
	Row *row = sql_row("SELECT jsonb_build_object("
					   "    'poll_type', $2, 'at', $3,"
					   "    'event', to_jsonb($1) - '{stage,remind_before}'::text[],"
					   "    'zones', CASE WHEN ($1).tlds IS NULL THEN epp_internal.all_zones() END"
					   ") AS snapshot",
					   event, val_text(kind->poll_type), val_time(at));

	return row_varlena(row, "snapshot");
}

/*
 * Tells the registrars whom an event concerns, except those whom its successor concerns. Both are
 * whole rows of epp_internal.maintenance, and the successor may be NULL. The lock passes over a
 * registrar that is being deleted, on which the queue's foreign key would fail.
 */
static void
tell_all_but(const NoticeKind *kind, Value event, Value successor, TimestampTz at)
{
	Row *audience =
		sql_row("SELECT array_agg(id ORDER BY id) AS registrars,"
				"       array_agg(to_jsonb(nullif(epp_internal.own_tlds(($1).tlds, zones),"
				"                                 ($1).tlds)) ORDER BY id) AS payloads "
				"FROM (SELECT id, zones FROM epp.registrar"
				"      WHERE epp_internal.concerns(($1).tlds, zones)"
				"        AND (($2).id IS NULL OR NOT epp_internal.concerns(($2).tlds, zones))"
				"      FOR KEY SHARE) AS reader",
				event, successor);

	if (row_is_null(audience, "registrars"))
		return;

	PollMessage message = {
		.text = kind->text,
		.at = at,
		.service = maintenance_service.name,
		.snapshot = take_snapshot(kind, event, at),
	};

	poll_queue_many(row_value(audience, "registrars"), row_value(audience, "payloads"), &message);
}

static void
tell(const NoticeKind *kind, Value event, TimestampTz at)
{
	tell_all_but(kind, event, val_null(event.type), at);
}

static void
set_stage(const char *id, const char *stage)
{
	sql_run("UPDATE epp_internal.maintenance SET stage = $2 WHERE id = $1", val_text(id),
			val_text(stage));
}

/* Reading */

void
maintenance_write_poll(Command *command, const Row *message)
{
	const Mapping *mapping = service_newest_mapping(&maintenance_service, command);
	XmlWriter *out = &command->response.data;
	Row *row = sql_row("SELECT event.*, $1 ->> 'poll_type' AS poll_type,"
					   "       ($1 ->> 'at')::timestamptz AS at,"
					   "       ARRAY(SELECT jsonb_array_elements_text(coalesce("
					   "           $2, nullif($1 -> 'zones', 'null'), $1 #> '{event,tlds}'"
					   "       ))) AS own_tlds "
					   "FROM jsonb_populate_record(NULL::epp_internal.maintenance,"
					   "                           $1 -> 'event') event",
					   row_value(message, "snapshot"), row_value(message, "payload"));
	MaintenanceItem item = {
		.event = row,
		.tlds = row_texts(row, "own_tlds"),
		.poll_type = row_text(row, "poll_type"),
		.queued_at = row_time(row, "at"),
	};

	xml_begin_in(out, &mapping->space, "infData");
	maintenance_write_item(out, mapping->version, &item);
	xml_end(out);
}

/* Triggers */

static bool
is_uuid(const char *id)
{
	const char *shape = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";

	for (; *shape != '\0'; shape++, id++)
	{
		if (*shape == '-' ? *id != '-' : !isxdigit((unsigned char) *id))
			return false;
	}
	return *id == '\0';
}

static bool
content_changed(const Change *change)
{
	for (size_t i = 0; i < lengthof(content_columns); i++)
	{
		if (row_changed(change->old, change->new, content_columns[i]))
			return true;
	}
	return false;
}

static void
stamp_insert(Row *event)
{
	const char *id = row_text(event, "id");

	row_set(event, "uuid", val_text(id != NULL && is_uuid(id) ? id : id_new_uuid()));
	row_set(event, "created_at", val_time(clock_now()));
	row_set(event, "updated_at", val_time(NO_TIME));
}

static void
stamp_update(const Change *change)
{
	TimestampTz created_at = row_time(change->old, "created_at");
	TimestampTz updated_at = row_time(change->old, "updated_at");

	if (row_changed(change->old, change->new, "id"))
		refuse(EPP_POLICY_ERROR, "the id of maintenance event \"%s\" cannot change",
			   row_text(change->old, "id"));

	/* This transaction's clock may be behind that of the one that last wrote the row. */
	if (content_changed(change))
		updated_at = Max(clock_now(), Max(created_at, updated_at));

	row_set(change->new, "created_at", val_time(created_at));
	row_set(change->new, "updated_at", val_time(updated_at));
}

/* Before a row is written, fills in the columns that the server keeps. */
PG_FUNCTION_INFO_V1(epp_stamp_maintenance);
Datum
epp_stamp_maintenance(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);

	if (change.old == NULL)
		stamp_insert(change.new);
	else
		stamp_update(&change);
	return trigger_result(&change);
}

static Value
whole_row(const TriggerData *trigger, HeapTuple tuple)
{
	TupleDesc columns = RelationGetDescr(trigger->tg_relation);

	return val_datum(columns->tdtypeid, heap_copy_tuple_as_datum(tuple, columns));
}

/* After a row is written, tells the registrars. */
PG_FUNCTION_INFO_V1(epp_announce_maintenance);
Datum
epp_announce_maintenance(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);
	Value event = whole_row(change.trigger, change.trigger->tg_trigtuple);
	TimestampTz now = clock_now();

	if (change.old == NULL)
	{
		tell(&created, event, now);
		set_stage(row_text(change.new, "id"), "announced");
	}
	else if (change.new == NULL)
		tell(&deleted, event, now);
	else if (content_changed(&change))
	{
		Value successor = whole_row(change.trigger, change.trigger->tg_newtuple);

		tell(&updated, successor, now);

		/* A registrar whose TLDs were all dropped would otherwise go on expecting the event. */
		if (row_changed(change.old, change.new, "tlds"))
			tell_all_but(&deleted, event, successor, now);
	}
	return trigger_result(&change);
}

/* Due work */

static bool
next_due(TimestampTz now, const DueItem *from, DueItem *item)
{
	Row *row = sql_row("SELECT id, due_at, event,"
					   "       stage = 'announced' AND remind_before IS NOT NULL AS is_reminder "
					   "FROM epp_internal.maintenance event,"
					   "     LATERAL (SELECT epp_internal.next_notice(stage, starts_at, ends_at,"
					   "                  remind_before, created_at) AS due_at) notice "
					   "WHERE due_at <= $1 AND (due_at, id) >= ($2, $3) "
					   "ORDER BY due_at, id LIMIT 1 FOR NO KEY UPDATE OF event SKIP LOCKED",
					   val_time(now), val_time(from->at), val_text(from->key));

	if (row == NULL)
		return false;
	*item = (DueItem){.at = row_time(row, "due_at"), .key = row_text(row, "id"), .row = row};
	return true;
}

static void
run_due(const DueItem *item)
{
	bool is_reminder = row_bool(item->row, "is_reminder");

	tell(is_reminder ? &reminded : &ended, row_value(item->row, "event"), item->at);
	set_stage(item->key, is_reminder ? "reminded" : "ended");
}

const DueWork maintenance_due[] = {{next_due, run_due}, {0}};
