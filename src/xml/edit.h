/*
 * Adding to a document that someone else wrote, leaving its prefixes and all else as they are.
 */
#ifndef EPP_XML_EDIT_H
#define EPP_XML_EDIT_H

#include "xml/document.h"

extern void xml_set_attribute(const Element *element, const char *name, const char *value);

/* Adds an element of its parent's namespace before a sibling, or last if that is NULL. */
extern const Element *xml_insert(const Element *parent, const Element *before, const char *name,
								 const char *text);

/* Does nothing for NULL. */
extern void xml_remove(const Element *element);

/* Adds what a writer made to the end of an element. Only serializing sees it as elements. */
extern void xml_append_fragment(const Element *parent, const char *xml);

#endif
