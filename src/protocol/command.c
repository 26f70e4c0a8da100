/*
 * What handlers and hooks ask of a command.
 */
#include "postgres.h"

#include "protocol/service.h"

static const char *const verb_names[VERB_COUNT] = {
	[VERB_CHECK] = "check",   [VERB_INFO] = "info",   [VERB_CREATE] = "create",
	[VERB_DELETE] = "delete", [VERB_RENEW] = "renew", [VERB_TRANSFER] = "transfer",
	[VERB_UPDATE] = "update", [VERB_POLL] = "poll",   [VERB_LOGIN] = "login",
	[VERB_LOGOUT] = "logout", [VERB_HELLO] = "hello",
};

static const char *const operation_names[] = {
	[OP_REQUEST] = "request",       [OP_QUERY] = "query",
	[OP_APPROVE] = "approve",       [OP_REJECT] = "reject",
	[OP_CANCEL] = "cancel",         [OP_POLL_REQUEST] = "req",
	[OP_POLL_ACK] = "ack",          [OP_RESTORE_REQUEST] = "request",
	[OP_RESTORE_REPORT] = "report",
};

/* eppcom:reasonBaseType */
#define MAX_CHECK_REASON 32

const char *
operation_name(Operation op)
{
	return operation_names[op];
}

const char *
verb_name(Verb verb)
{
	return verb_names[verb];
}

bool
command_is_transform(const Command *command)
{
	switch (command->verb)
	{
		case VERB_CREATE:
		case VERB_DELETE:
		case VERB_RENEW:
		case VERB_UPDATE:
			return true;
		case VERB_TRANSFER:
			return command->op != OP_QUERY;
		default:
			return false;
	}
}

bool
command_is_on(const Command *command, const char *object)
{
	return command->mapping != NULL && strcmp(command->mapping->object, object) == 0;
}

bool
command_speaks(const Command *command, const char *uri)
{
	return command->all_services || list_has_string(command->services, uri);
}

const Element *
command_extension(const Command *command, const char *uri)
{
	return xml_child_in(command->extensions, uri);
}

void
command_take_over(Command *command, Handler handler)
{
	command->handler = handler;
	command->taken_over = true;
}

void *
command_state(Command *command, const Service *service, size_t size)
{
	const Service *const *services = services_all();

	for (int i = 0; i < MAX_SERVICES && services[i] != NULL; i++)
	{
		if (services[i] != service)
			continue;
		if (command->states[i] == NULL)
			command->states[i] = palloc0(size);
		return command->states[i];
	}
	elog(ERROR, "service \"%s\" is not among the first %d", service->name, MAX_SERVICES);
	pg_unreachable();
}

XmlWriter *
command_begin_data(Command *command, const char *name)
{
	xml_begin_in(&command->response.data, &command->mapping->space, name);
	return &command->response.data;
}

const char *
check_reason(const Check *check)
{
	if (check->reason == NULL)
		return NULL;

	const char *fitted = xml_fit_token(check->reason, MAX_CHECK_REASON);
	return fitted != NULL ? fitted : "Not available";
}
