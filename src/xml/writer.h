/*
 * Writing XML. All text is escaped, and what XML cannot hold becomes U+FFFD.
 *
 *     xml_begin_in(out, &domain_namespace, "creData");
 *     xml_leaf(out, "name", name);
 *     xml_end(out);
 */
#ifndef EPP_XML_WRITER_H
#define EPP_XML_WRITER_H

#include "lib/stringinfo.h"

#include "pg/clock.h"

typedef struct Namespace
{
	const char *prefix; /* NULL for the default namespace */
	const char *uri;
} Namespace;

#define XML_WRITER_DEPTH 12

/* All zeroes is an empty writer. */
typedef struct XmlWriter
{
	StringInfoData text;
	int depth;
	bool in_tag;
	struct
	{
		const char *prefix;
		const char *name;
	} open[XML_WRITER_DEPTH];
} XmlWriter;

/* Opens an element and declares its namespace, which its descendants share. */
extern void xml_begin_in(XmlWriter *out, const Namespace *space, const char *name);
extern void xml_begin(XmlWriter *out, const char *name);
extern void xml_end(XmlWriter *out);

/* Attributes come straight after xml_begin(). A NULL value writes none. */
extern void xml_attr(XmlWriter *out, const char *name, const char *value);
extern void xml_attr_bool(XmlWriter *out, const char *name, bool value);
extern void xml_attr_int(XmlWriter *out, const char *name, int64 value);
extern void xml_text(XmlWriter *out, const char *text);

/* A whole element. NULL and NO_TIME write none. */
extern void xml_leaf(XmlWriter *out, const char *name, const char *text);
extern void xml_leaf_time(XmlWriter *out, const char *name, TimestampTz time);
extern void xml_leaf_int(XmlWriter *out, const char *name, int64 value);
extern void xml_empty(XmlWriter *out, const char *name);

/* A whole element with one attribute, which is left out if its value is NULL. */
extern void xml_leaf_with(XmlWriter *out, const char *name, const char *text, const char *attribute,
						  const char *value);

/* Inserts XML that a writer or xml_serialize() made. Never pass it anyone's text. */
extern void xml_fragment(XmlWriter *out, const char *xml);

/* What has been written, or NULL if nothing has. */
extern const char *xml_written(const XmlWriter *out);

/* Whether XML can hold every character, and whether the text is also an XML Schema token. */
extern bool xml_can_hold(const char *text);
extern bool xml_is_token(const char *text);

/* Makes any text a token of at most max_chars characters. NULL if nothing is left. */
extern const char *xml_fit_token(const char *text, int max_chars);

#endif
