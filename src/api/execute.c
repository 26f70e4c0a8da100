/*
 * Running a command, and reading and building frames, from SQL.
 */
#include "postgres.h"

#include "utils/builtins.h"

#include "api/execute.h"
#include "pg/function.h"
#include "pg/ids.h"
#include "protocol/greeting.h"
#include "protocol/pipeline.h"
#include "protocol/service.h"
#include "types/frame.h"

Command *
command_of_arguments(FunctionCallInfo fcinfo, int options)
{
	Command *command = pipeline_begin(argument_bytes(fcinfo, 1), options);
	int services = PG_NARGS() - 1;

	command->client_id = argument_text(fcinfo, 0);
	command->all_services = PG_ARGISNULL(services);
	if (!command->all_services)
		command->services = array_texts(PG_GETARG_DATUM(services));
	return command;
}

static void
run_whole_line(void *command)
{
	pipeline_before(command);
	pipeline_act(command);
}

static Datum
execute(FunctionCallInfo fcinfo, int options)
{
	Command *command = command_of_arguments(fcinfo, options);

	pipeline_attempt(command, run_whole_line, command);
	PG_RETURN_TEXT_P(pipeline_end(command, pipeline_answer(command)));
}

PG_FUNCTION_INFO_V1(epp_execute_text);
Datum
epp_execute_text(PG_FUNCTION_ARGS)
{
	return execute(fcinfo, 0);
}

PG_FUNCTION_INFO_V1(epp_execute_bytes);
Datum
epp_execute_bytes(PG_FUNCTION_ARGS)
{
	return execute(fcinfo, XML_ENCODED);
}

PG_FUNCTION_INFO_V1(epp_greeting);
Datum
epp_greeting(PG_FUNCTION_ARGS)
{
	PG_RETURN_TEXT_P(cstring_to_text(greeting_write()));
}

PG_FUNCTION_INFO_V1(epp_response);
Datum
epp_response(PG_FUNCTION_ARGS)
{
	argument_require(fcinfo, 0, "code");

	Response response = {
		.code = PG_GETARG_INT32(0),
		.cltrid = xml_fit_token(argument_text(fcinfo, 1), PG_INT32_MAX),
		.reason = argument_text(fcinfo, 4),
		.svtrid = id_new_transaction(),
	};

	if (result_message(response.code) == NULL)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("%d is not an EPP result code", response.code));
	if (response.cltrid != NULL && !is_transaction_id(response.cltrid))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("cltrid must have 3 to 64 characters that XML can hold"));

	xml_fragment(&response.data, response_checked_xml(argument_text(fcinfo, 2), "res_data"));
	xml_fragment(&response.extension, response_checked_xml(argument_text(fcinfo, 3), "extension"));
	PG_RETURN_TEXT_P(cstring_to_text(response_write(&response)));
}

PG_FUNCTION_INFO_V1(epp_parse_command);
Datum
epp_parse_command(PG_FUNCTION_ARGS)
{
	const Element *root = frame_argument(fcinfo, 0);
	const Element *command = xml_child(root, "command");
	const Element *verb = command != NULL ? frame_verb(root) : xml_child(root, "hello");
	const Element *body = command != NULL ? frame_object(root) : NULL;
	const Mapping *mapping = service_mapping(xml_namespace(body));
	List *ids = NIL;
	List *extensions = NIL;

	for_each_child(child, body, NULL)
	{
		if (text_is(xml_name(child), "name") || text_is(xml_name(child), "id"))
			ids = lappend(ids, xml_token(child));
	}
	for_each_child(extension, xml_child(command, "extension"), NULL)
		extensions = lappend(extensions, pstrdup(xml_namespace(extension)));

	return result_row(fcinfo, val_text(xml_name(verb)), val_text(xml_attribute(verb, "op")),
					  val_text(mapping != NULL ? mapping->object : NULL), val_texts(ids),
					  val_texts(extensions),
					  val_text(xml_fit_token(xml_child_token(command, "clTRID"), PG_INT32_MAX)));
}
