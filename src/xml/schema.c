/*
 * The schemas, compiled once in each backend.
 */
#include "postgres.h"

#include <libxml/parserInternals.h>

#include "utils/memutils.h"

#include "xml/internal.h"
#include "xml/schema.h"
#include "xml/writer.h"

#define ROOT_FILE "all.xsd"

static const struct
{
	const char *name;
	const char *text;
} files[] = {
#include "xml/schema_files.inc"
};

static const char *
file_text(const char *name)
{
	for (size_t i = 0; i < lengthof(files); i++)
	{
		if (text_is(files[i].name, name))
			return files[i].text;
	}
	return NULL;
}

static xmlParserInputPtr
load_embedded(const char *url, const char *id, xmlParserCtxtPtr parser)
{
	const char *text = file_text(url);

	return text != NULL ? xmlNewStringInputStream(parser, BAD_CAST text) : NULL;
}

xmlSchemaPtr
schema_compiled(void)
{
	static xmlSchemaPtr schema;
	Capture capture;

	if (schema != NULL)
		return schema;

	/* The loader is global to the backend, like the error handler. */
	capture_begin(&capture);
	xmlExternalEntityLoader outer_loader = xmlGetExternalEntityLoader();
	xmlSetExternalEntityLoader(load_embedded);
	xmlSchemaParserCtxtPtr compiler = xmlSchemaNewParserCtxt(ROOT_FILE);
	schema = xmlSchemaParse(compiler);
	xmlSchemaFreeParserCtxt(compiler);
	xmlSetExternalEntityLoader(outer_loader);
	const List *faults = capture_end(&capture);

	if (schema == NULL)
		elog(ERROR, "could not compile the EPP schemas: %s",
			 faults != NIL ? ((const Fault *) linitial(faults))->message : "out of memory");
	return schema;
}

/* The prefixes are those that the root file declares. */
static List *
read_namespaces(void)
{
	const char *text = file_text(ROOT_FILE);
	xmlDocPtr *tree = owned_document();
	List *namespaces = NIL;

	*tree = require_memory(xmlReadMemory(text, (int) strlen(text), NULL, NULL, XML_PARSE_NONET));
	xmlNodePtr root = xmlDocGetRootElement(*tree);
	MemoryContext callers = MemoryContextSwitchTo(TopMemoryContext);

	for (xmlNsPtr declared = root->nsDef; declared != NULL; declared = declared->next)
	{
		if (declared == root->ns)
			continue;

		Namespace *space = palloc(sizeof(Namespace));
		space->prefix = pstrdup((const char *) declared->prefix);
		space->uri = pstrdup((const char *) declared->href);
		namespaces = lappend(namespaces, space);
	}
	MemoryContextSwitchTo(callers);
	return namespaces;
}

const List *
schema_namespaces(void)
{
	static const List *namespaces;

	if (namespaces == NIL)
		namespaces = read_namespaces();
	return namespaces;
}

const char *
schema_prefix(const char *uri)
{
	for_each_item(const Namespace, space, schema_namespaces())
	{
		if (strcmp(space->uri, uri) == 0)
			return space->prefix;
	}
	return NULL;
}
