/*
 * From a tree back to text.
 */
#include "postgres.h"

#include <libxml/xmlsave.h>

#include "xml/edit.h"
#include "xml/internal.h"

static void
release_buffer(void *buffer)
{
	xmlBufferFree(buffer);
}

static char *
save(xmlDocPtr tree, int options)
{
	xmlBufferPtr *buffer = (xmlBufferPtr *) owned_by_memory(release_buffer);
	Capture capture;

	*buffer = require_memory(xmlBufferCreate());
	xmlBufferSetAllocationScheme(*buffer, XML_BUFFER_ALLOC_DOUBLEIT);

	capture_begin(&capture);
	xmlSaveCtxtPtr saver = xmlSaveToBuffer(*buffer, "UTF-8", options | XML_SAVE_AS_XML);
	bool failed = saver == NULL || xmlSaveDoc(saver, tree) < 0;
	if (saver != NULL && xmlSaveClose(saver) < 0)
		failed = true;
	if (capture_end(&capture) != NIL || failed)
		require_memory(NULL);

	/* Without the line end that follows the root. */
	return pnstrdup((const char *) xmlBufferContent(*buffer), xmlBufferLength(*buffer) - 1);
}

xmlDocPtr
copy_as_document(const Element *element)
{
	xmlDocPtr *tree = owned_document();

	*tree = require_memory(xmlNewDoc(BAD_CAST "1.0"));
	xmlDocSetRootElement(*tree, require_memory(xmlDocCopyNode(mutable_node(element), *tree, 1)));
	return *tree;
}

char *
xml_serialize(const Element *element)
{
	return element == NULL ? NULL : save(copy_as_document(element), XML_SAVE_NO_DECL);
}

char *
xml_serialize_document(const Document *document)
{
	return save(document->root->doc, 0);
}

/* libxml2 indents only the elements that hold no text at all. */
static void
remove_indentation(xmlNodePtr element)
{
	bool holds_only_elements = xml_child(element, NULL) != NULL && *xml_token(element) == '\0';
	xmlNodePtr next;

	for (xmlNodePtr node = element->children; node != NULL; node = next)
	{
		next = node->next;
		if (node->type == XML_ELEMENT_NODE)
			remove_indentation(node);
		else if (node->type == XML_TEXT_NODE && holds_only_elements)
			xml_remove(node);
	}
}

char *
xml_pretty(const Document *document)
{
	xmlDocPtr *copy = owned_document();

	*copy = require_memory(xmlCopyDoc(document->root->doc, 1));
	remove_indentation(require_memory(xmlDocGetRootElement(*copy)));
	return save(*copy, XML_SAVE_FORMAT);
}
