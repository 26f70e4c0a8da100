/*
 * The poll queue, with RFC 9038 for what a client has not logged in with.
 *
 * Each poll reports the length of the queue. Counting it would make draining a deep queue
 * quadratic, and one counter for each registrar would let opposite transfers deadlock. So every
 * change appends a row to a tally, a poll sums the tally, and acknowledgements fold it up.
 */
#include "postgres.h"

#include "access/xact.h"
#include "utils/builtins.h"

#include "pg/function.h"
#include "pg/query.h"
#include "protocol/poll.h"
#include "protocol/service.h"

/* Queuing also folds now and then, for a client that never acknowledges. A prime spreads it. */
#define FOLD_EVERY 251

#define MAX_TIDIED_SNAPSHOTS 1000

/*
 * A snapshot goes with its last message, unless two go at once and each still sees the other. A
 * lock would close that gap, but make one registrar's acknowledgement wait for another's.
 */
static void
drop_unused_snapshots(TimestampTz now)
{
	sql_run("DELETE FROM epp_internal.poll_snapshot WHERE id = ANY (ARRAY("
			"    SELECT id FROM epp_internal.poll_snapshot s"
			"    WHERE NOT EXISTS (SELECT FROM epp_internal.poll_queue WHERE snapshot = s.id"
			"                      OFFSET 0)"
			"    LIMIT $1 FOR UPDATE SKIP LOCKED))",
			val_int8(MAX_TIDIED_SNAPSHOTS));
}

const Service poll_service = {
	.name = "poll",
	.extensions = (const Extension[]){{"urn:ietf:params:xml:ns:epp:unhandled-namespaces-1.0"}, {0}},
	.tidy = drop_unused_snapshots,
};

void
poll_fold_tally(const char *registrar)
{
	sql_run("WITH folded AS ("
			"    DELETE FROM epp_internal.poll_tally "
			"    WHERE ctid = ANY (ARRAY(SELECT ctid FROM epp_internal.poll_tally "
			"                            WHERE registrar = $1 FOR UPDATE SKIP LOCKED)) "
			"    RETURNING change) "
			"INSERT INTO epp_internal.poll_tally (registrar, change) "
			"SELECT $1, sum(change) FROM folded HAVING sum(change) <> 0",
			val_text(registrar));
}

/* Once in a transaction, whose own dead rows each fold would have to read again. */
static void
fold_now_and_then(const char *registrar, int64 id)
{
	static TransactionId folded_in;

	if (id % FOLD_EVERY != 0 || IsolationUsesXactSnapshot() || folded_in == GetTopTransactionId())
		return;

	folded_in = GetTopTransactionId();
	poll_fold_tally(registrar);
}

static Value
store_snapshot(const PollMessage *message)
{
	if (message->snapshot == NULL)
		return val_null(INT8OID);

	const Row *row =
		sql_row("INSERT INTO epp_internal.poll_snapshot (data) VALUES ($1) RETURNING id",
				val_pointer(JSONBOID, message->snapshot));
	return val_int8(row_int(row, "id"));
}

/* Returns the last id. */
static int64
insert_messages(Value registrars, Value payloads, const PollMessage *message)
{
	const Row *row = sql_row(
		"WITH queued AS ("
		"    INSERT INTO epp_internal.poll_queue "
		"        (registrar, payload, queued_at, message, data, extension, service, snapshot) "
		"    SELECT registrar, payload, $3, $4, $5, $6, $7, $8 "
		"    FROM unnest($1, $2) AS reader (registrar, payload) "
		"    RETURNING id, registrar), "
		"counted AS ("
		"    INSERT INTO epp_internal.poll_tally (registrar, change) "
		"    SELECT registrar, 1 FROM queued) "
		"SELECT max(id) AS id FROM queued",
		registrars, payloads.is_null ? val_null(JSONBARRAYOID) : payloads, val_time(message->at),
		val_text(message->text), val_text(message->data), val_text(message->extension),
		val_text(message->service), store_snapshot(message));

	return row_int(row, "id");
}

int64
poll_queue(const char *registrar, const PollMessage *message)
{
	Value reader = val_text(registrar);
	int64 id = insert_messages(val_array(TEXTOID, &reader, 1), val_null(JSONBARRAYOID), message);

	fold_now_and_then(registrar, id);
	return id;
}

void
poll_queue_many(Value registrars, Value payloads, const PollMessage *message)
{
	Datum *readers;

	if (!registrars.is_null && array_elements(registrars.datum, &readers) > 0)
		insert_messages(registrars, payloads, message);
}

/* An operator may delete messages too, so a trigger keeps the books. */
PG_FUNCTION_INFO_V1(epp_poll_message_deleted);
Datum
epp_poll_message_deleted(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);

	sql_run("INSERT INTO epp_internal.poll_tally (registrar, change) "
			"SELECT id, -1 FROM epp.registrar WHERE id = $1",
			row_value(change.old, "registrar"));

	/* Through s.id, a bulk delete stops searching the queue once the snapshot is gone. */
	if (!row_is_null(change.old, "snapshot"))
		sql_run("DELETE FROM epp_internal.poll_snapshot s WHERE id = $1 "
				"AND NOT EXISTS (SELECT FROM epp_internal.poll_queue WHERE snapshot = s.id)",
				row_value(change.old, "snapshot"));
	return trigger_result(&change);
}

/* RFC 9038, section 6: what the client cannot read moves into <extValue>. */
static void
wrap_unhandled(Command *command, XmlWriter *part)
{
	XmlWriter *unhandled = &command->response.unhandled;

	if (command->all_services || xml_written(part) == NULL)
		return;

	const Element *elements = xml_parse_fragment(xml_written(part));
	*part = (XmlWriter){0};
	for_each_child(element, elements, NULL)
	{
		if (command_speaks(command, xml_namespace(element)))
		{
			xml_fragment(part, xml_serialize(element));
			continue;
		}
		xml_begin(unhandled, "extValue");
		xml_begin(unhandled, "value");
		xml_fragment(unhandled, xml_serialize(element));
		xml_end(unhandled);
		xml_leaf(unhandled, "reason", psprintf("%s not in login services", xml_namespace(element)));
		xml_end(unhandled);
	}
}

static void
request(Command *command)
{
	Response *response = &command->response;
	const Row *row = sql_row(
		"SELECT id, queued_at, message, data, extension, service, payload, "
		"    (SELECT data FROM epp_internal.poll_snapshot s WHERE s.id = q.snapshot) AS snapshot, "
		"    (SELECT sum(change)::bigint FROM epp_internal.poll_tally "
		"     WHERE registrar = $1) AS count "
		"FROM epp_internal.poll_queue q WHERE registrar = $1 ORDER BY id LIMIT 1",
		val_text(command->client->id));

	response->code = row != NULL ? EPP_OK_MESSAGE : EPP_OK_NO_MESSAGES;
	if (row == NULL)
		return;

	response->queue = (QueueState){
		.count = Max(row_int(row, "count"), 1),
		.id = row_int(row, "id"),
		.queued_at = row_time(row, "queued_at"),
		.message = row_text(row, "message"),
	};
	xml_fragment(&response->data, row_text(row, "data"));
	xml_fragment(&response->extension, row_text(row, "extension"));

	const Service *writer = service_named(row_text(row, "service"));
	if (writer != NULL)
		writer->write_poll(command, row);

	wrap_unhandled(command, &response->data);
	wrap_unhandled(command, &response->extension);
}

/* 0, which no message has, unless the text is a number just as this server writes one. */
static int64
read_message_id(const char *text)
{
	int64 id = strtoll(text, NULL, 10);

	return strcmp(psprintf(INT64_FORMAT, id), text) == 0 ? id : 0;
}

static void
acknowledge(Command *command)
{
	const char *registrar = command->client->id;
	const char *given = xml_attribute(command->verb_element, "msgID");

	if (given == NULL)
		refuse(EPP_PARAMETER_MISSING, "an acknowledgement needs the msgID attribute");

	int64 id = read_message_id(given);
	if (sql_run("DELETE FROM epp_internal.poll_queue WHERE registrar = $1 AND id = $2",
				val_text(registrar), val_int8(id)) == 0)
		refuse(EPP_DOES_NOT_EXIST, "your queue has no message \"%s\"", text_clip(given, 64));

	poll_fold_tally(registrar);
	const Row *left = sql_row("SELECT sum(change)::bigint AS count "
							  "FROM epp_internal.poll_tally WHERE registrar = $1",
							  val_text(registrar));
	command->response.queue =
		(QueueState){.count = Max(row_int(left, "count"), 0), .id = id, .queued_at = NO_TIME};
}

void
poll_handle(Command *command)
{
	if (command->op == OP_POLL_ACK)
		acknowledge(command);
	else
		request(command);
}

PG_FUNCTION_INFO_V1(epp_poll_enqueue);
Datum
epp_poll_enqueue(PG_FUNCTION_ARGS)
{
	const Registrar *registrar = registrar_require(argument_required_text(fcinfo, 0, "registrar"));
	PollMessage message = {
		.text = argument_required_text(fcinfo, 1, "message"),
		.at = clock_now(),
		.data = response_checked_xml(argument_text(fcinfo, 2), "res_data"),
		.extension = response_checked_xml(argument_text(fcinfo, 3), "extension"),
	};

	if (!xml_can_hold(message.text))
		ereport(ERROR, errcode(ERRCODE_CHARACTER_NOT_IN_REPERTOIRE),
				errmsg("message has a control character that XML cannot hold"));
	PG_RETURN_INT64(poll_queue(registrar->id, &message));
}
