/*
 * Reading a validated document.
 *
 * Children are found by local name, as the schema has already fixed their namespaces; so one reader
 * serves every version of a mapping. Each function takes NULL for an absent element, and then
 * gives NULL, false or the default.
 */
#ifndef EPP_XML_READER_H
#define EPP_XML_READER_H

#include "pg/clock.h"

typedef struct _xmlNode Element;

/* The first child, or the next sibling, of a name. A NULL name matches any element. */
extern const Element *xml_child(const Element *parent, const char *name);
extern const Element *xml_next(const Element *element, const char *name);

/* The first child in a namespace, for where the schema has a wildcard. */
extern const Element *xml_child_in(const Element *parent, const char *uri);

#define for_each_child(child, parent, name)                                                        \
	for (const Element *child = xml_child(parent, name); child != NULL;                            \
		 child = xml_next(child, name))

extern int xml_count(const Element *parent, const char *name);
extern const Element *xml_parent(const Element *element);
extern const char *xml_name(const Element *element);
extern const char *xml_namespace(const Element *element); /* "" if it has none */
extern bool xml_is(const Element *element, const char *uri, const char *name);

/* An element's own text as XML Schema's string, normalizedString and token. */
extern char *xml_string(const Element *element);
extern char *xml_line(const Element *element);
extern char *xml_token(const Element *element);
extern char *xml_trimmed(const Element *element); /* the string, less white space at its ends */
extern bool xml_bool(const Element *element, bool absent);

/* NO_TIME if absent. Refuses a date that PostgreSQL cannot hold. */
extern TimestampTz xml_time(const Element *element);

/* An attribute as it was sent, as a token, and as a boolean. */
extern char *xml_attribute_string(const Element *element, const char *name);
extern char *xml_attribute(const Element *element, const char *name);
extern bool xml_attribute_bool(const Element *element, const char *name, bool absent);

static inline char *
xml_child_token(const Element *parent, const char *name)
{
	return xml_token(xml_child(parent, name));
}

static inline char *
xml_child_line(const Element *parent, const char *name)
{
	return xml_line(xml_child(parent, name));
}

/* The element as XML that stands alone: it declares the namespaces that it uses. */
extern char *xml_serialize(const Element *element);

#endif
