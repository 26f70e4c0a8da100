/*
 * Reading elements.
 */
#include "postgres.h"

#include "lib/stringinfo.h"

#include "pg/refusal.h"
#include "xml/internal.h"

static const Element *
first_from(const xmlNode *node, const char *name)
{
	while (node != NULL && (node->type != XML_ELEMENT_NODE ||
							(name != NULL && strcmp((const char *) node->name, name) != 0)))
		node = node->next;
	return node;
}

const Element *
xml_child(const Element *parent, const char *name)
{
	return parent != NULL ? first_from(parent->children, name) : NULL;
}

const Element *
xml_next(const Element *element, const char *name)
{
	return element != NULL ? first_from(element->next, name) : NULL;
}

const Element *
xml_child_in(const Element *parent, const char *uri)
{
	for_each_child(child, parent, NULL)
	{
		if (strcmp(xml_namespace(child), uri) == 0)
			return child;
	}
	return NULL;
}

int
xml_count(const Element *parent, const char *name)
{
	int count = 0;

	for_each_child(child, parent, name)
		count++;
	return count;
}

const Element *
xml_parent(const Element *element)
{
	if (element == NULL || element->parent == NULL || element->parent->type != XML_ELEMENT_NODE)
		return NULL;
	return element->parent;
}

const char *
xml_name(const Element *element)
{
	return element != NULL ? (const char *) element->name : NULL;
}

const char *
xml_namespace(const Element *element)
{
	if (element == NULL || element->ns == NULL || element->ns->href == NULL)
		return "";
	return (const char *) element->ns->href;
}

bool
xml_is(const Element *element, const char *uri, const char *name)
{
	return text_is(xml_name(element), name) && strcmp(xml_namespace(element), uri) == 0;
}

/* Comments and processing instructions may split a text into several nodes. */
static char *
join_text(const xmlNode *first)
{
	StringInfoData text;

	if (first == NULL)
		return pstrdup("");
	if (first->next == NULL && first->type == XML_TEXT_NODE)
		return pstrdup((const char *) first->content);

	initStringInfo(&text);
	for (const xmlNode *node = first; node != NULL; node = node->next)
	{
		if (node->type == XML_TEXT_NODE)
			appendStringInfoString(&text, (const char *) node->content);
	}
	return text.data;
}

char *
collapse_space(char *text)
{
	char *to = text;

	if (text == NULL)
		return NULL;

	for (const char *from = text; *from != '\0'; from++)
	{
		if (!is_xml_space(*from))
			*to++ = *from;
		else if (to > text && from[1] != '\0' && !is_xml_space(from[1]))
			*to++ = ' ';
	}
	*to = '\0';
	return text;
}

char *
xml_string(const Element *element)
{
	return element != NULL ? join_text(element->children) : NULL;
}

char *
xml_line(const Element *element)
{
	char *text = xml_string(element);

	for (char *at = text; at != NULL && *at != '\0'; at++)
	{
		if (is_xml_space(*at))
			*at = ' ';
	}
	return text;
}

char *
xml_token(const Element *element)
{
	return collapse_space(xml_string(element));
}

char *
xml_trimmed(const Element *element)
{
	char *text = xml_string(element);

	if (text == NULL)
		return NULL;

	size_t length = strlen(text);

	while (length > 0 && is_xml_space(text[length - 1]))
		text[--length] = '\0';
	while (is_xml_space(*text))
		text++;
	return text;
}

static bool
boolean_of(const char *token, bool absent)
{
	return token != NULL ? strcmp(token, "1") == 0 || strcmp(token, "true") == 0 : absent;
}

bool
xml_bool(const Element *element, bool absent)
{
	return boolean_of(xml_token(element), absent);
}

TimestampTz
xml_time(const Element *element)
{
	if (element == NULL)
		return NO_TIME;

	TimestampTz time = time_parse(xml_token(element));
	if (time == NO_TIME)
		refuse(EPP_VALUE_RANGE, "<%s> must be a date in the years 1 to 9999, not \"%s\"",
			   xml_name(element), text_clip(xml_token(element), 40));
	return time;
}

char *
xml_attribute_string(const Element *element, const char *name)
{
	if (element == NULL)
		return NULL;

	for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
	{
		if (attribute->ns == NULL && strcmp((const char *) attribute->name, name) == 0)
			return join_text(attribute->children);
	}
	return NULL;
}

char *
xml_attribute(const Element *element, const char *name)
{
	return collapse_space(xml_attribute_string(element, name));
}

bool
xml_attribute_bool(const Element *element, const char *name, bool absent)
{
	return boolean_of(xml_attribute(element, name), absent);
}
