/*
 * Adding to a parsed document.
 */
#include "postgres.h"

#include <libxml/parserInternals.h>

#include "xml/edit.h"
#include "xml/internal.h"

void
xml_set_attribute(const Element *element, const char *name, const char *value)
{
	require_memory(xmlSetProp(mutable_node(element), BAD_CAST name, BAD_CAST value));
}

const Element *
xml_insert(const Element *parent, const Element *before, const char *name, const char *text)
{
	xmlNodePtr added = require_memory(
		xmlNewTextChild(mutable_node(parent), parent->ns, BAD_CAST name, BAD_CAST text));

	if (before != NULL)
		xmlAddPrevSibling(mutable_node(before), added);
	return added;
}

void
xml_remove(const Element *element)
{
	xmlUnlinkNode(mutable_node(element));
	xmlFreeNode(mutable_node(element));
}

/* libxml2 writes a text node of this name without escaping it, as XSLT needs. */
void
xml_append_fragment(const Element *parent, const char *xml)
{
	xmlNodePtr verbatim = require_memory(xmlNewDocText(parent->doc, BAD_CAST xml));

	verbatim->name = xmlStringTextNoenc;
	xmlAddChild(mutable_node(parent), verbatim);
}
