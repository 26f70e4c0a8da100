/*
 * epp.frame, and the functions that read any frame.
 */
#include "postgres.h"

#include "libpq/pqformat.h"
#include "utils/builtins.h"

#include "pg/function.h"
#include "types/frame.h"
#include "xml/schema.h"

Document *
frame_check(Bytes source, int options)
{
	/* A response can be many times as long as its command, and must still dump and restore. */
	Document *document = xml_parse(source, options | XML_ANY_SIZE);
	const Element *root = document->root;

	if (root == NULL)
		return document;

	if (!xml_is(root, EPP_URI, "epp"))
		xml_add_fault(document, root, FRAME_ROOT_RULE);
	else if (source.length > XML_MAX_BYTES && xml_child(root, "response") == NULL)
		xml_add_fault(document, root,
					  psprintf("Only a response may be longer than %d bytes.", XML_MAX_BYTES));
	else
		xml_validate(document);
	return document;
}

static Datum
frame_input(Bytes source, int options, Node *context)
{
	const Document *document = frame_check(source, options);

	if (document->faults != NIL)
		ereturn(context, (Datum) 0, errcode(ERRCODE_INVALID_XML_DOCUMENT),
				errmsg("invalid EPP frame: %s", xml_fault_text(document)));
	return PointerGetDatum(
		cstring_to_text_with_len(document->text.data, (int) document->text.length));
}

static const Document *
argument_document(FunctionCallInfo fcinfo, int number)
{
	Bytes source = argument_bytes(fcinfo, number);
	const Document *document = argument_type(fcinfo, number) == TEXTOID
								   ? frame_check(source, XML_SLIPS | XML_FOREIGN)
								   : xml_parse(source, XML_ANY_SIZE);

	if (document->faults != NIL)
		ereport(ERROR, errcode(ERRCODE_INVALID_XML_DOCUMENT),
				errmsg("invalid EPP frame: %s", xml_fault_text(document)));
	return document;
}

const Element *
frame_argument(FunctionCallInfo fcinfo, int number)
{
	return argument_document(fcinfo, number)->root;
}

const Element *
frame_verb(const Element *root)
{
	return xml_child(xml_child(root, "command"), NULL);
}

const Element *
frame_object(const Element *root)
{
	const Element *verb = frame_verb(root);

	if (verb == NULL)
		return xml_child(xml_child(xml_child(root, "response"), "resData"), NULL);

	/* The children of <login> are EPP's own, and <logout> may hold anything. */
	if (xml_is(verb, EPP_URI, "login") || xml_is(verb, EPP_URI, "logout"))
		return NULL;
	return xml_child(verb, NULL);
}

const Element *
frame_extensions(const Element *root)
{
	const Element *command = xml_child(root, "command");

	return xml_child(command != NULL ? command : xml_child(root, "response"), "extension");
}

const Element *
frame_find(const Element *root, const char *uri)
{
	const Element *found = xml_child_in(xml_parent(frame_object(root)), uri);

	if (found == NULL)
		found = xml_child_in(frame_extensions(root), uri);
	if (found != NULL || frame_result_code(root) >= 2000)
		return found;

	/* No schema looks into <value>, so a reader must not trust what it finds there. */
	for_each_child(wrapper, xml_child(xml_child(root, "response"), "result"), "extValue")
	{
		const char *xml = xml_serialize(xml_child_in(xml_child(wrapper, "value"), uri));
		if (xml == NULL)
			continue;

		Document *unwrapped = xml_parse((Bytes){xml, strlen(xml)}, XML_ANY_SIZE);
		if (unwrapped->root != NULL && xml_validate(unwrapped))
			return unwrapped->root;
	}
	return NULL;
}

int
frame_result_code(const Element *root)
{
	const char *code = xml_attribute(xml_child(xml_child(root, "response"), "result"), "code");

	return code != NULL ? (int) strtol(code, NULL, 10) : 0;
}

PG_FUNCTION_INFO_V1(epp_frame_in);
Datum
epp_frame_in(PG_FUNCTION_ARGS)
{
	const char *text = PG_GETARG_CSTRING(0);

	return frame_input((Bytes){text, strlen(text)}, 0, fcinfo->context);
}

/* The binary form is the document's bytes, whatever the client's encoding. */
PG_FUNCTION_INFO_V1(epp_frame_recv);
Datum
epp_frame_recv(PG_FUNCTION_ARGS)
{
	StringInfo message = (StringInfo) PG_GETARG_POINTER(0);
	int length = message->len - message->cursor;

	return frame_input((Bytes){pq_getmsgbytes(message, length), length}, XML_ENCODED, NULL);
}

PG_FUNCTION_INFO_V1(epp_frame_of_bytes);
Datum
epp_frame_of_bytes(PG_FUNCTION_ARGS)
{
	return frame_input(argument_bytes(fcinfo, 0), XML_ENCODED, NULL);
}

static Datum
report_faults(FunctionCallInfo fcinfo, int options)
{
	const Document *document = frame_check(argument_bytes(fcinfo, 0), options);

	result_begin(fcinfo);
	for_each_item(const Fault, fault, document->faults)
		result_add(fcinfo, val_int(fault->line), val_text(fault->message));
	return 0;
}

PG_FUNCTION_INFO_V1(epp_validate_text);
Datum
epp_validate_text(PG_FUNCTION_ARGS)
{
	return report_faults(fcinfo, 0);
}

PG_FUNCTION_INFO_V1(epp_validate_bytes);
Datum
epp_validate_bytes(PG_FUNCTION_ARGS)
{
	return report_faults(fcinfo, XML_ENCODED);
}

PG_FUNCTION_INFO_V1(epp_result_code);
Datum
epp_result_code(PG_FUNCTION_ARGS)
{
	int code = frame_result_code(frame_argument(fcinfo, 0));

	if (code == 0)
		PG_RETURN_NULL();
	PG_RETURN_INT32(code);
}

PG_FUNCTION_INFO_V1(epp_pretty);
Datum
epp_pretty(PG_FUNCTION_ARGS)
{
	PG_RETURN_TEXT_P(cstring_to_text(xml_pretty(argument_document(fcinfo, 0))));
}

PG_FUNCTION_INFO_V1(epp_xpath);
Datum
epp_xpath(PG_FUNCTION_ARGS)
{
	return val_texts(xml_xpath(argument_document(fcinfo, 0), argument_text(fcinfo, 1))).datum;
}
