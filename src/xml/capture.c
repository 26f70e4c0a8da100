/*
 * libxml2's errors and lifetimes, made safe for a backend.
 */
#include "postgres.h"

#include <libxml/globals.h>

#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"

#include "xml/internal.h"
#include "xml/schema.h"

#if LIBXML_VERSION >= 21200
typedef const xmlError *LibraryError;
#else
typedef xmlError *LibraryError;
#endif

/* Passwords, authInfo and a launch's sunrise codes. */
static bool
holds_secret(const xmlNode *node)
{
	const char *name = (const char *) node->name;

	return node->type == XML_ELEMENT_NODE &&
		   (strcmp(name, "pw") == 0 || strcmp(name, "newPW") == 0 || strcmp(name, "code") == 0);
}

static const xmlNode *
enclosing_secret(const xmlNode *node)
{
	while (node != NULL && !holds_secret(node))
		node = node->parent;
	return node;
}

/* libxml2 quotes the value or the markup at fault, so a fault in a secret is told in our words. */
static void
describe(const Capture *capture, LibraryError error, char *message)
{
	const char *told = error->message != NULL ? error->message : "unknown fault";
	const xmlNode *secret = NULL;

	if (capture->parser != NULL)
		secret = enclosing_secret(capture->parser->node);
	else if (error->domain == XML_FROM_SCHEMASV && error->code != XML_SCHEMAV_ELEMENT_CONTENT &&
			 strstr(told, "', attribute '") == NULL)
		secret = enclosing_secret(error->node);

	if (secret == NULL)
		strlcpy(message, told, CAPTURED_MESSAGE_SIZE);
	else if (capture->parser != NULL)
		snprintf(message, CAPTURED_MESSAGE_SIZE,
				 "Element '%s' is not well-formed: escape each < and & in it, and close it.",
				 (const char *) secret->name);
	else
		snprintf(message, CAPTURED_MESSAGE_SIZE,
				 "Element '%s': the value must be text of an allowed length; a login's password "
				 "has 6 to 16 characters.",
				 (const char *) secret->name);
}

static void
record(void *context, LibraryError error)
{
	Capture *capture = context;

	if (error->level < XML_ERR_ERROR)
		return;
	if (capture->on_invalid != NULL && error->domain == XML_FROM_SCHEMASV && error->node != NULL)
		capture->on_invalid(error->node, error->code);

	/* What follows a parser's first fault is mostly its echo. */
	if (capture->count == (capture->parser != NULL ? 1 : CAPTURED_FAULTS))
		return;

	capture->faults[capture->count].line = error->line;
	describe(capture, error, capture->faults[capture->count].message);
	capture->count++;
}

void
capture_begin(Capture *capture)
{
	xmlInitParser();
	capture->parser = NULL;
	capture->on_invalid = NULL;
	capture->count = 0;
	capture->outer_handler = xmlStructuredError;
	capture->outer_context = xmlStructuredErrorContext;
	xmlSetStructuredErrorFunc(capture, record);
}

/* Writes "{urn:...:domain-1.0}name" as "domain:name". Returns the length of what it replaced. */
static size_t
append_prefix(StringInfo out, const char *brace)
{
	const char *end = strchr(brace, '}');
	const char *prefix = end != NULL ? schema_prefix(pnstrdup(brace + 1, end - brace - 1)) : NULL;

	if (prefix == NULL)
		return 0;
	appendStringInfo(out, "%s:", prefix);
	return end - brace + 1;
}

/* The same for libxml2's "##other{urn:...}*". */
static size_t
append_wildcard(StringInfo out, const char *text)
{
	const char *end = text_has_prefix(text, "##other{") ? strstr(text, "}*") : NULL;

	if (end == NULL)
		return 0;
	appendStringInfoString(out, "an element of another namespace");
	return end - text + 2;
}

/* The first line alone, since the next ones quote the input, and only as far as it is UTF-8. */
static char *
tidy(const char *message)
{
	int length = pg_encoding_verifymbstr(PG_UTF8, message, (int) strcspn(message, "\n"));
	const char *rest = pnstrdup(message, length);
	StringInfoData out;

	initStringInfo(&out);
	while (*rest != '\0')
	{
		size_t replaced = *rest == '{' ? append_prefix(&out, rest) : append_wildcard(&out, rest);

		if (replaced == 0)
			appendStringInfoChar(&out, *rest++);
		rest += replaced;
	}
	return out.data;
}

static Fault *
new_fault(int line, const char *message)
{
	Fault *fault = palloc(sizeof(Fault));

	*fault = (Fault){Max(line, 1), message};
	return fault;
}

List *
capture_end(Capture *capture)
{
	List *faults = NIL;

	xmlSetStructuredErrorFunc(capture->outer_context, capture->outer_handler);
	for (int i = 0; i < capture->count; i++)
		faults =
			lappend(faults, new_fault(capture->faults[i].line, tidy(capture->faults[i].message)));
	return faults;
}

void
add_fault(Document *document, int line, const char *message)
{
	document->faults = lappend(document->faults, new_fault(line, message));
}

typedef struct Owned
{
	MemoryContextCallback callback;
	void (*release)(void *);
	void *object;
} Owned;

static void
release_owned(void *argument)
{
	Owned *owned = argument;

	if (owned->object != NULL)
		owned->release(owned->object);
}

void **
owned_by_memory(void (*release)(void *))
{
	Owned *owned = palloc(sizeof(Owned));

	*owned = (Owned){.callback = {.func = release_owned, .arg = owned}, .release = release};
	MemoryContextRegisterResetCallback(CurrentMemoryContext, &owned->callback);
	return &owned->object;
}

static void
release_document(void *document)
{
	xmlFreeDoc(document);
}

xmlDocPtr *
owned_document(void)
{
	return (xmlDocPtr *) owned_by_memory(release_document);
}

void *
require_memory(void *allocated)
{
	if (allocated == NULL)
		ereport(ERROR, errcode(ERRCODE_OUT_OF_MEMORY), errmsg("out of memory in libxml2"));
	return allocated;
}
