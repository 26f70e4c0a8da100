/*
 * Offline review (RFC 8543, section 4.3). An action keeps its command's frame, so that approval
 * runs the very code that an unreviewed command does.
 *
 * An action is added and removed only under its organization's lock.
 */
#include "postgres.h"

#include "org/links.h"
#include "org/review.h"
#include "org/rules.h"
#include "org/service.h"
#include "pg/function.h"
#include "pg/query.h"
#include "protocol/outcome.h"
#include "protocol/poll.h"
#include "types/frame.h"

typedef struct Rehearsal
{
	const Transform *transform;
	Org *org;
	bool passed;
} Rehearsal;

static const char *const pending_statuses[VERB_COUNT] = {
	[VERB_CREATE] = "pendingCreate",
	[VERB_UPDATE] = "pendingUpdate",
	[VERB_DELETE] = "pendingDelete",
};

static Verb
action_verb(const Row *action)
{
	const char *name = row_text(action, "action");

	if (text_is(name, "create"))
		return VERB_CREATE;
	return text_is(name, "update") ? VERB_UPDATE : VERB_DELETE;
}

static void
apply_and_undo(void *argument)
{
	Rehearsal *rehearsal = argument;

	transform_apply(rehearsal->transform, rehearsal->org);
	rehearsal->passed = true;
	refuse(EPP_FAILED, "the rehearsal is over");
}

/* Triggers hold most of the rules, so the way to check a transform is to do it and roll it back. */
static void
rehearse(const Transform *transform)
{
	Rehearsal rehearsal = {transform, transform_lock(transform), false};
	ErrorData *error = attempt(apply_and_undo, &rehearsal);

	if (!rehearsal.passed)
		ReThrowError(error);
}

void
review_begin(const Transform *transform, Command *command)
{
	const char *status = pending_statuses[transform->verb];
	Bytes frame = command->document->text;

	if (transform->verb == VERB_CREATE)
		transform_create(transform, status);
	else
	{
		rehearse(transform);
		org_add_status(transform->id, status);
	}

	sql_run("INSERT INTO epp.pending_action"
			" (object_id, action, registrar, requested_at, cltrid, svtrid, frame, external)"
			" VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
			val_text(transform->id), val_text(verb_name(transform->verb)),
			val_text(transform->client), val_time(transform->at),
			val_text(command->response.cltrid), val_text(command->response.svtrid),
			val_text(pnstrdup(frame.data, frame.length)), val_bool(transform->external));
	command->response.code = EPP_OK_PENDING;
}

const char *
review_status(const char *id)
{
	Row *action =
		sql_row("SELECT action FROM epp.pending_action WHERE object_id = $1", val_text(id));

	return action != NULL ? pending_statuses[action_verb(action)] : NULL;
}

static void
queue_verdict(const Row *action, bool approved, const char *reason)
{
	Row *row = sql_row("SELECT jsonb_build_object('id', $1, 'approved', $2, 'cltrid', $3,"
					   " 'svtrid', $4, 'at', $5) AS snapshot",
					   val_text(row_text(action, "object_id")), val_bool(approved),
					   val_text(row_text(action, "cltrid")), val_text(row_text(action, "svtrid")),
					   val_text(time_format(clock_now())));
	PollMessage message = {
		.text = psprintf("Pending %s of organization %s %s%s%s", row_text(action, "action"),
						 row_text(action, "object_id"), approved ? "approved" : "denied",
						 reason != NULL ? ": " : "", reason != NULL ? reason : ""),
		.at = clock_now(),
		.service = org_service.name,
		.snapshot = row_varlena(row, "snapshot"),
	};

	poll_queue(row_text(action, "registrar"), &message);
}

void
org_write_verdict(Command *command, const Row *message)
{
	Row *verdict = sql_row("SELECT * FROM jsonb_to_record($1)"
						   " AS (id text, approved boolean, cltrid text, svtrid text, at text)",
						   row_value(message, "snapshot"));
	Outcome outcome = {
		.id = row_text(verdict, "id"),
		.approved = row_bool(verdict, "approved"),
		.cltrid = row_text(verdict, "cltrid"),
		.svtrid = row_text(verdict, "svtrid"),
		.at = time_parse(row_text(verdict, "at")),
	};

	outcome_write(&command->response.data, &service_newest_mapping(&org_service, command)->space,
				  "id", &outcome);
}

void
review_end(const char *id)
{
	Row *action =
		sql_row("DELETE FROM epp.pending_action WHERE object_id = $1 RETURNING *", val_text(id));

	if (action == NULL)
		return;
	if (action_verb(action) == VERB_DELETE)
		queue_verdict(action, true, NULL);
	else
		queue_verdict(action, false, "the organization was deleted");
}

static const Row *
require_action(const Row *action, int64 id)
{
	if (action == NULL)
		refuse(EPP_DOES_NOT_EXIST, "pending action %lld does not exist", (long long) id);
	return action;
}

static const Row *
find_action(FunctionCallInfo fcinfo)
{
	argument_require(fcinfo, 0, "id");

	int64 id = PG_GETARG_INT64(0);

	return require_action(sql_row("SELECT * FROM epp.pending_action WHERE id = $1", val_int8(id)),
						  id);
}

/* Another operator may have settled it while this one waited for the organization's lock. */
static void
remove_action(const Row *action)
{
	int64 id = row_int(action, "id");

	require_action(
		sql_row("DELETE FROM epp.pending_action WHERE id = $1 RETURNING id", val_int8(id)), id);
	org_remove_status(row_text(action, "object_id"), pending_statuses[action_verb(action)]);
}

static Transform
action_transform(const Row *action)
{
	const char *frame = row_text(action, "frame");
	Document *document = xml_parse((Bytes){frame, strlen(frame)}, XML_SLIPS | XML_ANY_SIZE);

	if (document->root == NULL)
		elog(ERROR, "the frame of a pending action is damaged: %s", xml_fault_text(document));

	return (Transform){
		.verb = action_verb(action),
		.id = row_text(action, "object_id"),
		.client = row_text(action, "registrar"),
		.body = frame_object(document->root),
		.external = row_bool(action, "external"),
		.at = clock_now(),
	};
}

/* A create is already stored, so it is held to what can have changed since. */
static void
recheck_create(const Transform *transform, const Org *org)
{
	transform_require_sponsor(transform, org);
	org_require_offered_roles(org->roles, NIL);
	if (org->parent != NULL)
		org_check_open(org->parent, NULL);
}

PG_FUNCTION_INFO_V1(epp_approve);
Datum
epp_approve(PG_FUNCTION_ARGS)
{
	const Row *action = find_action(fcinfo);
	Transform transform = action_transform(action);

	transform_lock(&transform);
	remove_action(action);
	if (registrar_require(transform.client)->suspended)
		refuse(EPP_AUTHORIZATION_ERROR, "registrar %s is suspended", transform.client);

	if (transform.verb == VERB_CREATE)
		recheck_create(&transform, org_load(transform.id));
	else
		transform_apply(&transform, org_load(transform.id));

	queue_verdict(action, true, NULL);
	PG_RETURN_VOID();
}

PG_FUNCTION_INFO_V1(epp_deny);
Datum
epp_deny(PG_FUNCTION_ARGS)
{
	const Row *action = find_action(fcinfo);
	const char *id = row_text(action, "object_id");
	const char *reason = argument_text(fcinfo, 1);

	if (reason != NULL && !xml_can_hold(reason))
		refuse(EPP_VALUE_SYNTAX, "the reason has a character that XML cannot hold");

	org_lock(id);
	remove_action(action);
	if (action_verb(action) == VERB_CREATE)
		org_delete(id);

	queue_verdict(action, false, reason);
	PG_RETURN_VOID();
}
