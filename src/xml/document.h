/*
 * Parsing and validating XML. No DTD, entity or outside resource is ever read.
 *
 * A document belongs to the memory context that was current when it was parsed, and is freed with
 * it, also after an error.
 */
#ifndef EPP_XML_DOCUMENT_H
#define EPP_XML_DOCUMENT_H

#include "pg/list.h"
#include "pg/text.h"
#include "xml/reader.h"

#define XML_MAX_BYTES (1024 * 1024)
#define XML_MAX_DEPTH 64
#define XML_MAX_ATTRIBUTES 100

typedef enum XmlOption
{
	XML_ENCODED = 1 << 0, /* bytes that obey their byte-order mark and declaration; else UTF-8 */
	XML_SLIPS = 1 << 1,   /* forgive clients' slips that have one meaning */
	XML_FOREIGN = 1 << 2, /* pass over objects and extensions of namespaces without a schema here */
	XML_ANY_SIZE = 1 << 3 /* for responses, which can be far longer than their commands */
} XmlOption;

/* The message never quotes a password. */
typedef struct Fault
{
	int line;
	const char *message;
} Fault;

typedef struct Document
{
	const Element *root; /* NULL if it is not well-formed */
	Bytes text;          /* as it was parsed: UTF-8, without a byte-order mark */
	List *faults;        /* of Fault: the first few that parsing and validating found */
	int options;         /* of XmlOption */
	bool valid;          /* xml_validate() has passed it */
} Document;

/* Raises no error for bad input: see root and faults. */
extern Document *xml_parse(Bytes source, int options);

/*
 * Holds a well-formed document to the schemas, whose every global element may be the root. The
 * tree stays as it was sent, so readers meet the slips that were forgiven.
 */
extern bool xml_validate(Document *document);

/*
 * A global element of a validated document, as XML that is valid as it stands in any other: for a
 * client's element that is kept, and sent back in responses.
 */
extern char *xml_serialize_valid(const Element *element);

/* For a rule that the schemas do not state. */
extern void xml_add_fault(Document *document, const Element *element, const char *message);

/* The first fault, as "line 3: ...". */
extern char *xml_fault_text(const Document *document);

/* An element that holds the elements that a writer made. */
extern const Element *xml_parse_fragment(const char *xml);

extern char *xml_serialize_document(const Document *document);

/* The document with its elements indented. */
extern char *xml_pretty(const Document *document);

/* The string values that an XPath gives, with the prefixes of schemas/all.xsd. */
extern List *xml_xpath(const Document *document, const char *path);

#endif
