/*
 * A registry with tables of its own: the pipeline's two halves around that registry's logic, and
 * the events that it reports unasked.
 *
 * Only the parsed frame is kept between the halves. The second checks the command again, which
 * catches whatever has changed since the first.
 */
#include "postgres.h"

#include "utils/builtins.h"

#include "api/execute.h"
#include "api/outcome.h"
#include "pg/function.h"
#include "protocol/envelope.h"
#include "protocol/event.h"
#include "protocol/handover.h"
#include "protocol/pipeline.h"
#include "types/domain_name.h"

static bool
is_session_command(const Command *command)
{
	return command->verb == VERB_LOGIN || command->verb == VERB_LOGOUT;
}

static bool
is_answered_here(const Command *command)
{
	return command->handler != NULL || command->verb == VERB_HELLO;
}

static void
run_first_half(void *command)
{
	/* Nobody need be logged in for these, so only their syntax is checked. */
	if (is_session_command(command))
		envelope_route(command);
	else
		pipeline_before(command);
	if (is_answered_here(command))
	{
		envelope_refuse_foreign(command);
		pipeline_act(command);
	}
}

PG_FUNCTION_INFO_V1(epp_before_command);
Datum
epp_before_command(PG_FUNCTION_ARGS)
{
	handover_drop();

	MemoryContext callers = CurrentMemoryContext;
	Command *command = command_of_arguments(fcinfo, XML_FOREIGN);

	if (!pipeline_attempt(command, run_first_half, command) || is_answered_here(command))
		PG_RETURN_TEXT_P(pipeline_end(command, pipeline_answer(command)));

	MemoryContextSwitchTo(callers);
	handover_keep(argument_bytes(fcinfo, 1), command->document);
	PG_RETURN_NULL();
}

/* No subtransaction: a refusal must stay an error, to undo the registry's work too. */
static const char *
run_second_half(Command *command, const Document *response)
{
	outcome_read_checks(command, response);
	pipeline_before(command);
	if (is_answered_here(command))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("this command is answered by epp.before_command"),
				errhint("Call epp.after_command only when that has returned NULL."));

	outcome_announce(command, response);
	pipeline_after(command);
	return outcome_amend(command, response);
}

/* The log has a name as it is stored, also where `prepare` has not run. */
static void
normalize_logged_name(Command *command)
{
	const char *problem;

	if (command->id != NULL && (command_is_on(command, "domain") || command_is_on(command, "host")))
	{
		const char *name = name_parse_ascii(command->id, &problem);

		command->id = name != NULL ? name : command->id;
	}
}

PG_FUNCTION_INFO_V1(epp_after_command);
Datum
epp_after_command(PG_FUNCTION_ARGS)
{
	argument_require(fcinfo, 2, "response");

	Command *command = command_of_arguments(fcinfo, XML_FOREIGN);
	const Document *response = outcome_read(command, argument_bytes(fcinfo, 2));
	const char *amended = NULL;

	if (command->response.code >= EPP_UNKNOWN_COMMAND)
		normalize_logged_name(command);
	else if (!is_session_command(command))
		amended = run_second_half(command, response);
	pipeline_log(command);

	text *answer = pipeline_end(command, amended);
	return answer != NULL ? PointerGetDatum(answer) : PG_GETARG_DATUM(2);
}

static EventKind
read_event_kind(const char *event)
{
	if (text_is(event, "transfer_approved"))
		return EVENT_TRANSFER_APPROVED;
	if (text_is(event, "transfer_cancelled"))
		return EVENT_TRANSFER_CANCELLED;
	if (!text_is(event, "purged"))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("unknown event \"%s\"", text_clip(event, 64)),
				errhint("The events are transfer_approved, transfer_cancelled and purged."));
	return EVENT_PURGED;
}

static const char *
read_event_id(const char *object, const char *given)
{
	if (text_is(object, "contact"))
		return given;
	if (!text_is(object, "domain") && !text_is(object, "host"))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("object must be domain, host or contact"));

	const char *problem;
	const char *name = name_parse(given, &problem);
	if (name == NULL)
		refuse(EPP_VALUE_SYNTAX, "\"%s\" is not a valid name: %s", text_clip(given, 255), problem);

	const Zone *zone = zone_of_domain(name);
	if (text_is(object, "domain") && (zone == NULL || !zone->external))
		refuse(EPP_POLICY_ERROR, "%s is not in an external zone", name);
	return name;
}

PG_FUNCTION_INFO_V1(epp_record_event);
Datum
epp_record_event(PG_FUNCTION_ARGS)
{
	const char *object = argument_required_text(fcinfo, 2, "object");
	const char *id = read_event_id(object, argument_required_text(fcinfo, 0, "name"));
	EventKind kind = read_event_kind(argument_required_text(fcinfo, 1, "event"));
	Event event = event_new(kind, object, id, clock_now());

	event_announce(&event);
	PG_RETURN_VOID();
}
