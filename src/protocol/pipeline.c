/*
 * The way of a command: read, check, act, answer.
 */
#include "postgres.h"

#include "access/xact.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/memutils.h"

#include "billing/batch.h"
#include "pg/ids.h"
#include "pg/insert.h"
#include "protocol/envelope.h"
#include "protocol/greeting.h"
#include "protocol/pipeline.h"
#include "protocol/service.h"

/* A refused command's values can be of any length. */
#define MAX_LOGGED 255

Command *
pipeline_begin(Bytes frame, int options)
{
	CHECK_FOR_INTERRUPTS();
	MemoryContextSwitchTo(
		AllocSetContextCreate(CurrentMemoryContext, "epp_ext command", ALLOCSET_DEFAULT_SIZES));

	Command *command = palloc0(sizeof(Command));
	command->external = (options & XML_FOREIGN) != 0;
	command->now = clock_now();
	command->period = NO_PERIOD;
	command->response.code = EPP_OK;
	command->response.svtrid = id_new_transaction();
	envelope_parse(command, frame, options);
	return command;
}

static void
admit_client(Command *command)
{
	command->client = registrar_require(command->client_id);
	if (command->client->suspended)
		refuse(EPP_AUTHORIZATION_ERROR, "registrar \"%s\" is suspended", command->client->id);
}

void
pipeline_before(Command *command)
{
	envelope_require_command(command);
	if (command->verb == VERB_LOGIN || command->verb == VERB_LOGOUT)
		refuse(EPP_USE_ERROR, "<%s> has no use here, where the client is already authenticated",
			   verb_name(command->verb));
	if (command->verb != VERB_HELLO)
		admit_client(command);
	envelope_route(command);

	if (XactReadOnly && (command_is_transform(command) || command->op == OP_POLL_ACK))
		refuse(EPP_FAILED, "this server answers only queries just now");
	if (command->mapping == NULL)
		return;

	if (command->mapping->prepare != NULL)
		command->mapping->prepare(command);
	for_each_service(service)
	{
		if (service->before != NULL)
			service->before(command);
	}
}

void
pipeline_after(Command *command)
{
	if (command->mapping == NULL)
		return;

	for_each_service(service)
	{
		if (service->after != NULL)
			service->after(command);
	}
}

/* Every mapping's <chkData> has this form. */
static void
write_checks(Command *command)
{
	XmlWriter *out = command_begin_data(command, "chkData");

	for_each_item(const Check, check, command->checks)
	{
		xml_begin(out, "cd");
		xml_leaf_with(out, command->mapping->key, check->spelling, "avail",
					  check->reason == NULL ? "1" : "0");
		xml_leaf(out, "reason", check_reason(check));
		xml_end(out);
	}
	xml_end(out);
}

static void
run_handler(void *argument)
{
	Command *command = argument;

	command->handler(command);
}

void
pipeline_act(Command *command)
{
	if (command->handler != NULL)
		billing_batch(run_handler, command);
	pipeline_after(command);
	if (command->verb == VERB_CHECK && !command->taken_over)
		write_checks(command);
}

/* An error's detail can quote keys and whole rows, so no more than its message is ever told. */
static void
fail_with_error(Command *command, const ErrorData *error)
{
	Response *response = &command->response;
	const ConstraintRule *rule = service_rule(error->constraint_name);
	int category = ERRCODE_TO_CATEGORY(error->sqlerrcode);

	if (refusal_code(error->sqlerrcode) != 0)
		response_fail(response, refusal_code(error->sqlerrcode), error->message);
	else if (rule != NULL && command->id != NULL)
		response_fail(response, rule->code, psprintf("%s: %s", command->id, rule->reason));
	else if (rule != NULL)
		response_fail(response, rule->code, rule->reason);
	else if (category == ERRCODE_DATA_EXCEPTION)
		response_fail(response, EPP_VALUE_SYNTAX, error->message);
	else if (category == ERRCODE_INTEGRITY_CONSTRAINT_VIOLATION ||
			 category == ERRCODE_PROGRAM_LIMIT_EXCEEDED)
		response_fail(response, EPP_POLICY_ERROR, error->message);
	else if (error->sqlerrcode == ERRCODE_READ_ONLY_SQL_TRANSACTION)
		response_fail(response, EPP_FAILED, "this server answers only queries just now");
	else
	{
		ereport(LOG, errcode(error->sqlerrcode),
				errmsg("EPP command %s failed: %s", response->svtrid, error->message),
				errhidestmt(true), errhidecontext(true));
		response_fail(response, EPP_FAILED, "the server's log has the cause, under this svTRID");
	}
}

bool
pipeline_attempt(Command *command, void (*steps)(void *), void *argument)
{
	const ErrorData *error = attempt(steps, argument);

	if (error != NULL)
		fail_with_error(command, error);
	return error == NULL;
}

void
pipeline_log(const Command *command)
{
	const Response *response = &command->response;

	/* A client that has not logged in leaves no trace, so it cannot fill the log. */
	if (!command_is_transform(command) || command->client_id == NULL || XactReadOnly)
		return;

	/* clang-format off */
	insert_row("epp", "command_log",
			   {"at", val_time(command->now)},
			   {"registrar", val_text(text_clip(command->client_id, MAX_LOGGED))},
			   {"verb", val_text(verb_name(command->verb))},
			   {"op", val_text(operation_name(command->op))},
			   {"object", val_text(command->mapping != NULL ? command->mapping->object : NULL)},
			   {"object_id", val_text(text_clip(command->id, MAX_LOGGED))},
			   {"code", val_datum(INT2OID, Int16GetDatum((int16) response->code))},
			   {"cltrid", val_text(response->cltrid)},
			   {"svtrid", val_text(response->svtrid)});
	/* clang-format on */
}

const char *
pipeline_answer(Command *command)
{
	if (command->verb == VERB_HELLO && command->response.code == EPP_OK)
		return greeting_write();

	pipeline_log(command);
	return response_write(&command->response);
}

text *
pipeline_end(Command *command, const char *answer)
{
	MemoryContext own = GetMemoryChunkContext(command);

	MemoryContextSwitchTo(MemoryContextGetParent(own));
	text *copy = answer != NULL ? cstring_to_text(answer) : NULL;
	MemoryContextDelete(own);
	return copy;
}
