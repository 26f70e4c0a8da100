/*
 * What the files of xml/ share, and nothing outside it may include.
 */
#ifndef EPP_XML_INTERNAL_H
#define EPP_XML_INTERNAL_H

#include <libxml/parser.h>
#include <libxml/tree.h>
#include <libxml/xmlschemas.h>

#include "xml/document.h"

#define CAPTURED_FAULTS 10
#define CAPTURED_MESSAGE_SIZE 600

/*
 * libxml2's error handler is global to the backend, and the server's own XML functions use it
 * too. So it is ours only between capture_begin() and capture_end(), where nothing may raise an
 * error or call palloc().
 */
typedef struct Capture
{
	xmlParserCtxtPtr parser; /* set it while parsing, so that passwords are kept out of faults */

	/* Called for each schema fault on an element. */
	void (*on_invalid)(xmlNodePtr element, int code);

	int count;
	struct
	{
		int line;
		char message[CAPTURED_MESSAGE_SIZE];
	} faults[CAPTURED_FAULTS];

	xmlStructuredErrorFunc outer_handler;
	void *outer_context;
} Capture;

extern void capture_begin(Capture *capture);

/* Returns a List of Fault. */
extern List *capture_end(Capture *capture);

/*
 * A place for an object of libxml2's, which is released with the current memory context. Take the
 * place first and make the object second, so that no error can come between them.
 */
extern void **owned_by_memory(void (*release)(void *));
extern xmlDocPtr *owned_document(void);

/* A copy in a document of its own, which declares the namespaces that the original inherits. */
extern xmlDocPtr copy_as_document(const Element *element);

/* Raises an error if libxml2 has returned NULL for lack of memory. */
extern void *require_memory(void *allocated);

extern void add_fault(Document *document, int line, const char *message);

/* Sets the document's text, or adds a fault and returns false. */
extern bool decode_source(Document *document, Bytes source);

extern xmlSchemaPtr schema_compiled(void);

/* Makes a text a token in place, and returns it. */
extern char *collapse_space(char *text);

static inline bool
is_xml_space(char c)
{
	return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

static inline xmlNodePtr
mutable_node(const Element *element)
{
	return unconstify(Element *, element);
}

#endif
