/*
 * Writing a response.
 */
#include "postgres.h"

#include "mb/pg_wchar.h"

#include "protocol/response.h"
#include "types/frame.h"

/* A reason may quote a client's value, which can be as long as its frame. */
#define MAX_REASON 1000

bool
is_transaction_id(const char *id)
{
	return id != NULL && xml_is_token(id) && pg_mbstrlen(id) >= 3 && pg_mbstrlen(id) <= 64;
}

void
response_fail(Response *response, ResultCode code, const char *reason)
{
	*response = (Response){
		.code = code,
		.reason = text_clip(reason, MAX_REASON),
		.cltrid = response->cltrid,
		.svtrid = response->svtrid,
	};
}

void
response_begin_frame(XmlWriter *out)
{
	static const Namespace epp = {NULL, EPP_URI};

	xml_fragment(out, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>");
	xml_begin_in(out, &epp, "epp");
}

static void
write_result(XmlWriter *out, const Response *response)
{
	xml_begin(out, "result");
	xml_attr_int(out, "code", response->code);
	xml_leaf(out, "msg", result_message(response->code));
	if (response->reason != NULL)
	{
		/* <value> must hold an element; repeating the client's own could repeat a password. */
		xml_begin(out, "extValue");
		xml_begin(out, "value");
		xml_empty(out, "undef");
		xml_end(out);
		xml_leaf(out, "reason", response->reason);
		xml_end(out);
	}
	xml_fragment(out, xml_written(&response->unhandled));
	xml_end(out);
}

static void
write_queue(XmlWriter *out, const QueueState *queue)
{
	if (queue->count == 0)
		return;

	xml_begin(out, "msgQ");
	xml_attr_int(out, "count", queue->count);
	xml_attr_int(out, "id", queue->id);
	xml_leaf_time(out, "qDate", queue->queued_at);
	xml_leaf(out, "msg", queue->message);
	xml_end(out);
}

static void
write_part(XmlWriter *out, const char *name, const XmlWriter *contents)
{
	if (xml_written(contents) == NULL)
		return;
	if (contents->depth != 0)
		elog(ERROR, "an element in <%s> was left open", name);

	xml_begin(out, name);
	xml_fragment(out, xml_written(contents));
	xml_end(out);
}

const char *
response_write(const Response *response)
{
	XmlWriter out = {0};

	response_begin_frame(&out);
	xml_begin(&out, "response");
	write_result(&out, response);
	write_queue(&out, &response->queue);
	write_part(&out, "resData", &response->data);
	write_part(&out, "extension", &response->extension);
	xml_begin(&out, "trID");
	xml_leaf(&out, "clTRID", response->cltrid);
	xml_leaf(&out, "svTRID", response->svtrid);
	xml_end(&out);
	xml_end(&out);
	xml_end(&out);
	return xml_written(&out);
}

static const char *
skip_declaration(const char *xml)
{
	const char *end = strncmp(xml, "<?xml", 5) == 0 ? strstr(xml, "?>") : NULL;

	return end != NULL ? end + 2 : xml;
}

/* An xml value is balanced, so it cannot reach out of the trial response that it is put into. */
const char *
response_checked_xml(const char *xml, const char *argument)
{
	Response trial = {.code = EPP_OK, .svtrid = "trial"};
	XmlWriter elements = {0};

	if (xml == NULL || xml[strspn(xml, " \t\r\n")] == '\0')
		return NULL;

	xml_fragment(&trial.extension, skip_declaration(xml));
	const char *frame = response_write(&trial);
	const Document *document = frame_check((Bytes){frame, strlen(frame)}, 0);
	if (document->faults != NIL)
		ereport(
			ERROR, errcode(ERRCODE_INVALID_XML_CONTENT),
			errmsg("%s would make the response invalid: %s", argument, xml_fault_text(document)));

	for_each_child(element, frame_extensions(document->root), NULL)
		xml_fragment(&elements, xml_serialize(element));
	return xml_written(&elements);
}
