/*
 * Adding to a parsed document.
 */
#include "postgres.h"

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

void
xml_append_fragment(const Element *parent, const char *xml)
{
	for_each_child(element, xml_parse_fragment(xml), NULL)
		xmlAddChild(mutable_node(parent),
					require_memory(xmlDocCopyNode(mutable_node(element), parent->doc, 1)));
}
