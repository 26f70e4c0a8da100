/*
 * Transfers. An object's row holds the latest one, so the row's lock orders all of its steps.
 */
#include "postgres.h"

#include "protocol/poll.h"
#include "registry/auth_info.h"
#include "registry/status.h"
#include "registry/transfer.h"

static const Interval default_wait = {.day = 5};

typedef enum Party
{
	GAINING = 1 << 0,
	LOSING = 1 << 1
} Party;

/* A trStatus, and how a transfer comes to it. */
typedef struct Step
{
	const char *status;
	const char *message;
	EventKind event;
	int told; /* of Party */
} Step;

typedef enum StepId
{
	REQUESTED,
	CLIENT_APPROVED,
	CLIENT_REJECTED,
	CLIENT_CANCELLED,
	SERVER_APPROVED,
	SERVER_CANCELLED
} StepId;

static const Step steps[] = {
	[REQUESTED] = {TRANSFER_PENDING, "requested", EVENT_TRANSFER_REQUESTED, LOSING},
	[CLIENT_APPROVED] = {"clientApproved", "approved", EVENT_TRANSFER_APPROVED, GAINING},
	[CLIENT_REJECTED] = {"clientRejected", "rejected", EVENT_TRANSFER_CANCELLED, GAINING},
	[CLIENT_CANCELLED] = {"clientCancelled", "cancelled", EVENT_TRANSFER_CANCELLED, LOSING},
	[SERVER_APPROVED] = {"serverApproved", "approved by the registry", EVENT_TRANSFER_APPROVED,
						 GAINING | LOSING},
	[SERVER_CANCELLED] = {TRANSFER_SERVER_CANCELLED, "cancelled by the registry",
						  EVENT_TRANSFER_CANCELLED, GAINING | LOSING},
};

static void
write_transfer(XmlWriter *out, const Object *object)
{
	const Transfer *transfer = &object->transfer;
	bool withdrawn = text_is(transfer->status, steps[CLIENT_CANCELLED].status);

	xml_begin_in(out, &object->kind->space, "trnData");
	xml_leaf(out, object->kind->key, object->id);
	xml_leaf(out, "trStatus", transfer->status);
	xml_leaf(out, "reID", transfer->gaining);
	xml_leaf_time(out, "reDate", transfer->requested_at);
	xml_leaf(out, "acID", withdrawn ? transfer->gaining : transfer->losing);
	xml_leaf_time(out, "acDate", transfer->action_at);
	xml_leaf_time(out, "exDate", transfer->expires_at);
	xml_end(out);
}

static void
tell_parties(const Object *object, const Step *step, TimestampTz at)
{
	XmlWriter data = {0};

	write_transfer(&data, object);

	PollMessage message = {
		.text = psprintf("Transfer of %s %s", object->id, step->message),
		.at = at,
		.data = xml_written(&data),
	};

	if (step->told & LOSING)
		poll_queue(object->transfer.losing, &message);
	if ((step->told & GAINING) && registrar_find(object->transfer.gaining) != NULL)
		poll_queue(object->transfer.gaining, &message);
}

static Event
step_event(const Object *object, const Step *step, TimestampTz at, Command *command)
{
	Event event = object_event(step->event, object, at);

	event.registrar = object->transfer.gaining;
	event.period = object->transfer.period;
	event.command = command;
	return event;
}

static void
record_end(Object *object, const Step *step, TimestampTz at)
{
	status_clear(object, PENDING_TRANSFER);
	object->transfer.status = step->status;
	object->transfer.action_at = at;
	object->transfer.expires_at = NO_TIME;
}

static void
end_transfer(Object *object, const Step *step, TimestampTz at, Command *command)
{
	/* A registrar that sponsors nothing yet can be deleted while its request waits. */
	if (registrar_find(object->transfer.gaining) == NULL)
		step = &steps[SERVER_CANCELLED];

	Event event = step_event(object, step, at, command);

	record_end(object, step, at);
	if (step->event == EVENT_TRANSFER_APPROVED)
	{
		object->registrar = object->transfer.gaining;
		object->transferred_at = at;
		object->auth_hash = NULL; /* RFC 9154, section 5.4 */
		if (object->kind->complete_transfer != NULL)
			object->kind->complete_transfer(object, &event);
	}
	object->kind->save(object);
	tell_parties(object, step, at);
	event_announce(&event);
}

static void
request_transfer(Object *object, Command *command)
{
	const char *kind = object->kind->name;

	if (object_is_sponsored(object, command))
		refuse(EPP_NOT_TRANSFERABLE, "%s already sponsors %s %s", command->client_id, kind,
			   object->id);
	if (!auth_info_verify(object, command))
		refuse(EPP_PARAMETER_MISSING, "a transfer request needs authInfo");
	if (transfer_is_pending(object))
		refuse(EPP_PENDING_TRANSFER, "a transfer of %s %s is already pending", kind, object->id);
	status_permit(object, VERB_TRANSFER);

	status_set(object, PENDING_TRANSFER);
	object->transfer = (Transfer){
		.status = TRANSFER_PENDING,
		.gaining = command->client_id,
		.losing = object->registrar,
		.requested_at = command->now,
		.action_at = time_add(command->now, &default_wait),
		.period = NO_PERIOD,
		.expires_at = NO_TIME,
	};
	if (object->kind->plan_transfer != NULL)
		object->kind->plan_transfer(object, command);
	object->kind->save(object);
	tell_parties(object, &steps[REQUESTED], command->now);

	Event event = step_event(object, &steps[REQUESTED], command->now, command);

	event_announce(&event);
	command->response.code = EPP_OK_PENDING;
}

static void
answer_transfer(Object *object, Command *command)
{
	StepId step = command->op == OP_APPROVE  ? CLIENT_APPROVED
				  : command->op == OP_REJECT ? CLIENT_REJECTED
											 : CLIENT_CANCELLED;

	if (!transfer_is_pending(object))
		refuse(EPP_NOT_PENDING_TRANSFER, "no transfer of %s %s is pending", object->kind->name,
			   object->id);
	if (step != CLIENT_CANCELLED)
		object_require_sponsor(object, command);
	else if (!text_is(command->client_id, object->transfer.gaining))
		refuse(EPP_AUTHORIZATION_ERROR,
			   "only the registrar that requested a transfer can cancel it");
	end_transfer(object, &steps[step], command->now, command);
}

static void
permit_query(const Object *object, const Command *command)
{
	bool is_party = object_is_sponsored(object, command) ||
					text_is(command->client_id, object->transfer.gaining) ||
					text_is(command->client_id, object->transfer.losing);
	bool authorized = is_party || auth_info_verify(object, command);

	if (object->transfer.status == NULL)
		refuse(EPP_NOT_PENDING_TRANSFER, "no transfer of %s %s has been requested",
			   object->kind->name, object->id);
	if (!authorized)
		refuse(EPP_AUTHORIZATION_ERROR,
			   "%s is no party to the transfer of %s, and gave no authInfo", command->client_id,
			   object->id);
}

void
transfer_handle(const ObjectKind *kind, Command *command)
{
	Object *object =
		command->op == OP_QUERY ? object_find(kind, command) : object_lock(kind, command);

	if (command->op == OP_QUERY)
		permit_query(object, command);
	else if (command->op == OP_REQUEST)
		request_transfer(object, command);
	else
		answer_transfer(object, command);
	write_transfer(&command->response.data, object);
}

void
transfer_approve_unanswered(Object *object)
{
	end_transfer(object, &steps[SERVER_APPROVED], object->transfer.action_at, NULL);
}

void
transfer_report_cancelled(const Object *before, TimestampTz at)
{
	const Step *step = &steps[SERVER_CANCELLED];
	Object object = *before;
	Event event = step_event(&object, step, at, NULL);

	record_end(&object, step, at);
	tell_parties(&object, step, at);
	event_announce(&event);
}

static bool
is_complete(const Transfer *transfer)
{
	if (transfer->gaining == NULL || transfer->losing == NULL ||
		transfer->requested_at == NO_TIME || transfer->action_at == NO_TIME)
		return false;
	for (size_t i = 0; i < lengthof(steps); i++)
	{
		if (strcmp(steps[i].status, transfer->status) == 0)
			return true;
	}
	return false;
}

void
transfer_check(const Object *object)
{
	if (object->transfer.status != NULL && !is_complete(&object->transfer))
		refuse(EPP_POLICY_ERROR, "the transfer of %s needs a known status, two parties and dates",
			   object->id);
	if (transfer_is_pending(object) != status_has(object, PENDING_TRANSFER))
		refuse(EPP_POLICY_ERROR, "only a transfer request can give %s %s the status %s",
			   object->kind->name, object->id, PENDING_TRANSFER);
}
