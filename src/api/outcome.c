/*
 * Reading and amending the response of a registry with tables of its own.
 */
#include "postgres.h"

#include "api/outcome.h"
#include "billing/batch.h"
#include "protocol/service.h"
#include "types/domain_name.h"
#include "types/frame.h"
#include "xml/edit.h"

static const Element *
response_part(const Document *response, const char *name)
{
	return xml_child(xml_child(response->root, "response"), name);
}

/* The element of <resData> in the namespace of the command's object. */
static const Element *
object_data(const Command *command, const Document *response)
{
	return xml_child_in(response_part(response, "resData"), xml_namespace(command->body));
}

const Document *
outcome_read(Command *command, Bytes response)
{
	const Document *document = frame_check(response, XML_SLIPS | XML_FOREIGN);

	if (document->faults != NIL)
		ereport(ERROR, errcode(ERRCODE_INVALID_XML_DOCUMENT),
				errmsg("the registry's response is not valid EPP: %s", xml_fault_text(document)));
	if (xml_child(document->root, "response") == NULL)
		ereport(ERROR, errcode(ERRCODE_INVALID_XML_DOCUMENT),
				errmsg("the registry's response holds <%s>, and not <response>",
					   xml_name(xml_child(document->root, NULL))));

	command->response.code = frame_result_code(document->root);
	command->response.svtrid = xml_child_token(response_part(document, "trID"), "svTRID");
	return document;
}

static bool
is_domain_check(const Command *command)
{
	return command->verb == VERB_CHECK && command_is_on(command, "domain");
}

static bool
is_available(const Element *cd)
{
	return xml_attribute_bool(xml_child(cd, "name"), "avail", false);
}

void
outcome_read_checks(Command *command, const Document *response)
{
	if (!is_domain_check(command))
		return;

	const Element *data = object_data(command, response);
	if (!xml_is(data, DOMAIN_URI, "chkData"))
		ereport(ERROR, errcode(ERRCODE_INVALID_XML_DOCUMENT),
				errmsg("the registry's response to a check has no <domain:chkData>"));

	for_each_child(cd, data, "cd")
	{
		Check *check = palloc0(sizeof(Check));

		check->spelling = check->id = xml_child_token(cd, "name");
		check->reason = is_available(cd) ? NULL : "In use";
		command->checks = lappend(command->checks, check);
	}
}

static void
announce(EventKind kind, Command *command)
{
	Event event = event_of_command(kind, command);

	event_announce(&event);
}

/* For a response without <trnData>. */
static const char *
implied_transfer_status(const Command *command)
{
	if (command->response.code == EPP_OK_PENDING)
		return "pending";
	return command->op == OP_REQUEST || command->op == OP_APPROVE ? "clientApproved"
																  : "clientCancelled";
}

/* A transfer ends as its trStatus says, which may be at its very request. */
static void
announce_transfer(Command *command, const Element *data)
{
	const char *status = xml_child_token(data, "trStatus");

	if (status == NULL)
		status = implied_transfer_status(command);
	if (command->op == OP_REQUEST)
		announce(EVENT_TRANSFER_REQUESTED, command);
	if (text_is(status, "pending"))
		return;

	bool approved = text_is(status, "clientApproved") || text_is(status, "serverApproved");
	Event event =
		event_of_command(approved ? EVENT_TRANSFER_APPROVED : EVENT_TRANSFER_CANCELLED, command);
	if (command->op != OP_REQUEST)
		event.registrar = xml_child_token(data, "reID");
	event_announce(&event);
}

static void
announce_rename(Command *command)
{
	const char *asked = xml_child_token(xml_child(command->body, "chg"), "name");
	const char *problem;

	if (asked == NULL)
		return;

	const char *name = name_parse_ascii(asked, &problem);
	Event event = event_of_command(EVENT_RENAMED, command);
	event.old_id = command->id;
	event.id = name != NULL ? name : asked;
	if (!text_is(event.id, event.old_id))
		event_announce(&event);
}

static void
announce_update(Command *command)
{
	if (command->op == OP_RESTORE_REQUEST)
		announce(EVENT_RESTORE_REQUESTED, command);
	else if (command->op == OP_RESTORE_REPORT)
		announce(EVENT_RESTORED, command);
	else
		announce(EVENT_UPDATED, command);

	if (command_is_on(command, "host"))
		announce_rename(command);
}

typedef struct Success
{
	Command *command;
	const Element *data;
} Success;

static void
announce_success(void *argument)
{
	const Success *success = argument;
	Command *command = success->command;

	switch (command->verb)
	{
		case VERB_CREATE:
			announce(EVENT_CREATED, command);
			break;
		case VERB_RENEW:
			announce(EVENT_RENEWED, command);
			break;
		case VERB_TRANSFER:
			announce_transfer(command, success->data);
			break;
		case VERB_UPDATE:
			announce_update(command);
			break;
		default:
			announce(EVENT_DELETED, command);
			if (command->response.code == EPP_OK)
				announce(EVENT_PURGED, command);
	}
}

/* In one batch, since a transfer that ends at its request moves two registrars' money. */
void
outcome_announce(Command *command, const Document *response)
{
	if (command->mapping != NULL && command_is_transform(command))
		billing_batch(announce_success, &(Success){command, object_data(command, response)});
}

static bool
amend_checks(const Command *command, const Document *response)
{
	const Element *cd = xml_child(object_data(command, response), "cd");
	bool amended = false;

	for_each_item(const Check, check, command->checks)
	{
		if (check->reason != NULL && is_available(cd))
		{
			xml_set_attribute(xml_child(cd, "name"), "avail", "0");
			xml_remove(xml_child(cd, "reason"));
			xml_insert(cd, NULL, "reason", check_reason(check));
			amended = true;
		}
		cd = xml_next(cd, "cd");
	}
	return amended;
}

const char *
outcome_amend(const Command *command, const Document *response)
{
	const char *added = xml_written(&command->response.extension);
	bool amended = is_domain_check(command) && amend_checks(command, response);

	if (added != NULL)
	{
		const Element *extension = response_part(response, "extension");
		const Element *ids = response_part(response, "trID");

		if (extension == NULL)
			extension = xml_insert(xml_parent(ids), ids, "extension", NULL);
		xml_append_fragment(extension, added);
	}
	return amended || added != NULL ? xml_serialize_document(response) : NULL;
}
