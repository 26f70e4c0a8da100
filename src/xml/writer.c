/*
 * Writing XML.
 */
#include "postgres.h"

#include "utils/builtins.h"

#include "xml/internal.h"
#include "xml/writer.h"

#define REPLACEMENT_CHARACTER "\xEF\xBF\xBD"

/* appendBinaryStringInfo(), but inline: a fee check makes hundreds of small appends. */
static inline void
put_bytes(XmlWriter *out, const char *bytes, size_t length)
{
	StringInfo text = &out->text;

	if (unlikely(text->data == NULL))
		initStringInfo(text);
	if (unlikely(text->len + length >= (size_t) text->maxlen))
		enlargeStringInfo(text, (int) length);
	memcpy(text->data + text->len, bytes, length);
	text->len += (int) length;
	text->data[text->len] = '\0';
}

static inline void
put(XmlWriter *out, const char *text)
{
	put_bytes(out, text, strlen(text));
}

/* The length of the character here if XML 1.0 forbids it, else 0. */
static inline int
forbidden_length(const char *text)
{
	const unsigned char *at = (const unsigned char *) text;

	if (at[0] < ' ')
		return is_xml_space(*text) ? 0 : 1;
	return at[0] == 0xEF && at[1] == 0xBF && at[2] >= 0xBE ? 3 : 0;
}

static inline const char *
escape_of(char c, bool in_attribute)
{
	switch (c)
	{
		case '<':
			return "&lt;";
		case '>':
			return "&gt;";
		case '&':
			return "&amp;";
		case '\r':
			return "&#13;";
		case '"':
			return in_attribute ? "&quot;" : NULL;
		case '\n':
			return in_attribute ? "&#10;" : NULL;
		case '\t':
			return in_attribute ? "&#9;" : NULL;
		default:
			return NULL;
	}
}

static void
put_escaped(XmlWriter *out, const char *text, bool in_attribute)
{
	const char *plain = text;

	while (*text != '\0')
	{
		int forbidden = forbidden_length(text);
		const char *escape = forbidden > 0 ? REPLACEMENT_CHARACTER : escape_of(*text, in_attribute);

		if (likely(escape == NULL))
		{
			text++;
			continue;
		}
		put_bytes(out, plain, text - plain);
		put(out, escape);
		text += Max(forbidden, 1);
		plain = text;
	}
	put_bytes(out, plain, text - plain);
}

static inline void
close_tag(XmlWriter *out)
{
	if (out->in_tag)
		put(out, ">");
	out->in_tag = false;
}

static inline void
put_name(XmlWriter *out, const char *prefix, const char *name)
{
	if (prefix != NULL)
	{
		put(out, prefix);
		put(out, ":");
	}
	put(out, name);
}

static void
begin_element(XmlWriter *out, const char *prefix, const char *name)
{
	if (out->depth == XML_WRITER_DEPTH)
		elog(ERROR, "XML is written more than %d levels deep", XML_WRITER_DEPTH);

	close_tag(out);
	put(out, "<");
	put_name(out, prefix, name);
	out->open[out->depth].prefix = prefix;
	out->open[out->depth].name = name;
	out->depth++;
	out->in_tag = true;
}

void
xml_begin_in(XmlWriter *out, const Namespace *space, const char *name)
{
	begin_element(out, space->prefix, name);
	put(out, " xmlns");
	if (space->prefix != NULL)
	{
		put(out, ":");
		put(out, space->prefix);
	}
	put(out, "=\"");
	put(out, space->uri);
	put(out, "\"");
}

void
xml_begin(XmlWriter *out, const char *name)
{
	begin_element(out, out->depth > 0 ? out->open[out->depth - 1].prefix : NULL, name);
}

void
xml_end(XmlWriter *out)
{
	if (out->depth == 0)
		elog(ERROR, "no XML element is open");

	out->depth--;
	if (out->in_tag)
		put(out, "/>");
	else
	{
		put(out, "</");
		put_name(out, out->open[out->depth].prefix, out->open[out->depth].name);
		put(out, ">");
	}
	out->in_tag = false;
}

void
xml_attr(XmlWriter *out, const char *name, const char *value)
{
	if (value == NULL)
		return;
	if (!out->in_tag)
		elog(ERROR, "XML attribute \"%s\" follows its element's content", name);

	put(out, " ");
	put(out, name);
	put(out, "=\"");
	put_escaped(out, value, true);
	put(out, "\"");
}

void
xml_attr_bool(XmlWriter *out, const char *name, bool value)
{
	xml_attr(out, name, value ? "1" : "0");
}

void
xml_text(XmlWriter *out, const char *text)
{
	if (text == NULL || *text == '\0')
		return;

	close_tag(out);
	put_escaped(out, text, false);
}

void
xml_leaf_with(XmlWriter *out, const char *name, const char *text, const char *attribute,
			  const char *value)
{
	if (text == NULL)
		return;

	xml_begin(out, name);
	xml_attr(out, attribute, value);
	xml_text(out, text);
	xml_end(out);
}

void
xml_leaf(XmlWriter *out, const char *name, const char *text)
{
	xml_leaf_with(out, name, text, NULL, NULL);
}

void
xml_leaf_time(XmlWriter *out, const char *name, TimestampTz time)
{
	if (time != NO_TIME)
		xml_leaf(out, name, time_format(time));
}

void
xml_leaf_int(XmlWriter *out, const char *name, int64 value)
{
	char digits[MAXINT8LEN + 1];

	pg_lltoa(value, digits);
	xml_leaf(out, name, digits);
}

void
xml_empty(XmlWriter *out, const char *name)
{
	xml_leaf(out, name, "");
}

void
xml_attr_int(XmlWriter *out, const char *name, int64 value)
{
	char digits[MAXINT8LEN + 1];

	pg_lltoa(value, digits);
	xml_attr(out, name, digits);
}

void
xml_fragment(XmlWriter *out, const char *xml)
{
	if (xml == NULL)
		return;

	close_tag(out);
	put(out, xml);
}

const char *
xml_written(const XmlWriter *out)
{
	return out->text.len > 0 ? out->text.data : NULL;
}

bool
xml_can_hold(const char *text)
{
	for (; *text != '\0'; text++)
	{
		if (forbidden_length(text) > 0)
			return false;
	}
	return true;
}

bool
xml_is_token(const char *text)
{
	for (const char *at = text; *at != '\0'; at++)
	{
		if (is_xml_space(*at) && (*at != ' ' || at == text || at[1] == ' ' || at[1] == '\0'))
			return false;
	}
	return xml_can_hold(text);
}

const char *
xml_fit_token(const char *text, int max_chars)
{
	if (text == NULL)
		return NULL;

	/* The cut may leave a space at the end. */
	text = collapse_space(pstrdup(text_clip(collapse_space(pstrdup(text)), max_chars)));
	return *text != '\0' ? text : NULL;
}
