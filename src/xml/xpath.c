/*
 * XPath, for users' own SQL.
 */
#include "postgres.h"

#include <libxml/xpath.h>
#include <libxml/xpathInternals.h>

#include "miscadmin.h"

#include "xml/internal.h"
#include "xml/schema.h"
#include "xml/writer.h"

/* libxml2 does not notice a cancel, so a runaway path is stopped after a few seconds' work. */
#define MAX_XPATH_STEPS 200000000

static void
release_context(void *context)
{
	xmlXPathFreeContext(context);
}

static void
release_result(void *result)
{
	xmlXPathFreeObject(result);
}

static void
release_string(void *string)
{
	xmlFree(string);
}

/* An unknown function is also reported here, which would write to the server's log. */
static void
stay_silent(void *context, const char *format, ...)
{
}

static xmlXPathObjectPtr
evaluate(const Document *document, const char *path)
{
	xmlXPathContextPtr *context = (xmlXPathContextPtr *) owned_by_memory(release_context);
	xmlXPathObjectPtr *result = (xmlXPathObjectPtr *) owned_by_memory(release_result);
	xmlGenericErrorFunc outer_handler = xmlGenericError;
	void *outer_context = xmlGenericErrorContext;
	Capture capture;

	*context = require_memory(xmlXPathNewContext(document->root->doc));
	(*context)->node = (xmlNodePtr) document->root->doc;
	(*context)->opLimit = MAX_XPATH_STEPS;
	for_each_item(const Namespace, space, schema_namespaces())
		xmlXPathRegisterNs(*context, BAD_CAST space->prefix, BAD_CAST space->uri);

	capture_begin(&capture);
	xmlSetGenericErrorFunc(NULL, stay_silent);
	xmlXPathOrderDocElems(document->root->doc);
	*result = xmlXPathEval(BAD_CAST path, *context);
	xmlSetGenericErrorFunc(outer_context, outer_handler);
	const List *faults = capture_end(&capture);

	if (*result == NULL || faults != NIL)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("invalid XPath \"%s\"", text_clip(path, 200)),
				faults != NIL ? errdetail("%s", ((const Fault *) linitial(faults))->message) : 0);
	return *result;
}

List *
xml_xpath(const Document *document, const char *path)
{
	xmlXPathObjectPtr result = evaluate(document, path);
	bool is_set = result->type == XPATH_NODESET;
	int count = is_set ? xmlXPathNodeSetGetLength(result->nodesetval) : 1;
	List *values = NIL;

	for (int i = 0; i < count; i++)
	{
		void **value = owned_by_memory(release_string);

		CHECK_FOR_INTERRUPTS();
		*value = is_set ? xmlXPathCastNodeToString(result->nodesetval->nodeTab[i])
						: xmlXPathCastToString(result);
		values = lappend(values, pstrdup(require_memory(*value)));
	}
	return values;
}
