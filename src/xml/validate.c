/*
 * Schema validation, and what it forgives.
 *
 * Nearly every document is valid as it stands. One that is not is copied, and the copy is mended
 * and judged again; the tree that is read, and whose signature may be checked, never changes.
 */
#include "postgres.h"

#include "xml/edit.h"
#include "xml/internal.h"
#include "xml/schema.h"

#define SCHEMA_INSTANCE_URI "http://www.w3.org/2001/XMLSchema-instance"

/* Marks that validation leaves in an element's _private. */
static char not_of_its_type;
static char outside_its_facets;

static void
mark_element(xmlNodePtr element, int code)
{
	if (code == XML_SCHEMAV_CVC_PATTERN_VALID || code == XML_SCHEMAV_CVC_ENUMERATION_VALID)
		element->_private = &outside_its_facets;
	else if (code == XML_SCHEMAV_CVC_DATATYPE_VALID_1_2_1 && element->_private == NULL)
		element->_private = &not_of_its_type;
}

static List *
find_faults(Document *document, xmlDocPtr tree, void (*on_invalid)(xmlNodePtr, int))
{
	static xmlSchemaValidCtxtPtr validator;
	Capture capture;

	if (validator == NULL)
		validator = require_memory(xmlSchemaNewValidCtxt(schema_compiled()));

	capture_begin(&capture);
	capture.on_invalid = on_invalid;
	int result = xmlSchemaValidateDoc(validator, tree);

	/* A failure can leave state behind. */
	if (result != 0)
	{
		xmlSchemaFreeValidCtxt(validator);
		validator = NULL;
	}

	document->faults = capture_end(&capture);
	if (result != 0 && document->faults == NIL)
		add_fault(document, 1, "The document could not be validated.");
	return document->faults;
}

/* Puts another, empty element of the same namespace in an element's place. */
static void
replace_by_empty(xmlNodePtr element, const char *name)
{
	xmlNodeSetContent(element, NULL);
	xmlNodeSetName(element, BAD_CAST name);
	while (element->properties != NULL)
		xmlRemoveProp(element->properties);
}

static bool
is_named(const Element *element, const char *name)
{
	return text_is(xml_name(element), name);
}

static bool
is_zero(const char *number)
{
	return *number != '\0' && number[strspn(number, "0")] == '\0';
}

static bool
says_nothing(const Element *element, const Element *parent)
{
	if (is_named(element, "period"))
		return xml_is(parent, DOMAIN_URI, "transfer") && is_zero(xml_token(element));

	bool may_be_empty =
		(is_named(parent, "update") && strcmp(xml_namespace(parent), EPP_URI) != 0 &&
		 (is_named(element, "add") || is_named(element, "rem") || is_named(element, "chg"))) ||
		(is_named(parent, "svcs") && is_named(element, "svcExtension")) ||
		(is_named(parent, "command") && is_named(element, "clTRID"));
	return may_be_empty && *xml_token(element) == '\0';
}

/*
 * Readers take the first child of a name, and meet the slip. So it is forgiven only in its own
 * place, and never where it would hide a namesake that says something.
 */
static bool
is_slip(const Element *element)
{
	const Element *parent = xml_parent(element);

	return xml_child(element, NULL) == NULL && says_nothing(element, parent) &&
		   strcmp(xml_namespace(element), xml_namespace(parent)) == 0 &&
		   xml_next(element, xml_name(element)) == NULL &&
		   xml_child(parent, xml_name(element)) == element;
}

static void
drop_slip(xmlNodePtr element)
{
	if (is_slip(element))
		xml_remove(element);
}

static bool
is_foreign(const Element *element)
{
	return element != NULL && *xml_namespace(element) != '\0' &&
		   schema_prefix(xml_namespace(element)) == NULL;
}

static void
drop_foreign_children(xmlNodePtr wrapper)
{
	bool dropped = false;
	const Element *next;

	for (const Element *child = xml_child(wrapper, NULL); child != NULL; child = next)
	{
		next = xml_next(child, NULL);
		if (is_foreign(child))
		{
			xml_remove(child);
			dropped = true;
		}
	}
	if (!dropped || xml_child(wrapper, NULL) != NULL)
		return;

	if (is_named(xml_parent(wrapper), "epp"))
		replace_by_empty(wrapper, "hello");
	else
		xml_remove(wrapper);
}

/* Each of the schemas' wildcards gives way to the simplest thing that may stand in its place. */
static void
drop_foreign(xmlNodePtr element)
{
	if (xml_is(element, EPP_URI, "extension") || xml_is(element, EPP_URI, "resData"))
		drop_foreign_children(element);
	else if (!is_foreign(xml_child(element, NULL)))
		return;
	else if (xml_is(xml_parent(element), EPP_URI, "command"))
		replace_by_empty(element, "logout");
	else if (is_named(element, "ext") && is_named(xml_parent(element), "authInfo"))
		replace_by_empty(element, "pw");
}

/* XML Schema ignores white space around a date or number, but libxml2 does not always. */
static void
trim_if_marked(xmlNodePtr element)
{
	if (element->_private != &not_of_its_type)
		return;

	for (xmlAttrPtr attribute = element->properties; attribute != NULL; attribute = attribute->next)
	{
		if (attribute->ns == NULL)
			xmlSetProp(element, attribute->name,
					   BAD_CAST xml_attribute(element, (const char *) attribute->name));
	}
	if (xml_child(element, NULL) == NULL)
	{
		const char *trimmed = xml_token(element);

		xmlNodeSetContent(element, NULL);
		xmlNodeAddContent(element, BAD_CAST trimmed);
	}
}

/* Visits children before their parent, and may remove each. The depth is limited by parsing. */
static void
mend_below(const Element *parent, void (*mend)(xmlNodePtr))
{
	const Element *next;

	for (const Element *child = xml_child(parent, NULL); child != NULL; child = next)
	{
		next = xml_next(child, NULL);
		mend_below(child, mend);
		mend(mutable_node(child));
	}
}

static bool
judge(Document *document)
{
	if (find_faults(document, document->root->doc, NULL) == NIL)
		return true;

	xmlDocPtr *copy = owned_document();
	*copy = require_memory(xmlCopyDoc(document->root->doc, 1));
	const Element *root = require_memory(xmlDocGetRootElement(*copy));

	if ((document->options & XML_SLIPS) != 0)
		mend_below(root, drop_slip);
	if ((document->options & XML_FOREIGN) != 0)
		mend_below(root, drop_foreign);
	if (find_faults(document, *copy, mark_element) == NIL)
		return true;

	mend_below(root, trim_if_marked);
	return find_faults(document, *copy, NULL) == NIL;
}

/* Its value is a name whose prefix may be declared outside the element that is copied. */
static void
drop_type_attribute(xmlNodePtr element)
{
	xmlAttrPtr type = xmlHasNsProp(element, BAD_CAST "type", BAD_CAST SCHEMA_INSTANCE_URI);

	if (type != NULL)
		xmlRemoveProp(type);
}

char *
xml_serialize_valid(const Element *element)
{
	xmlDocPtr copy = copy_as_document(element);
	xmlNodePtr root = xmlDocGetRootElement(copy);

	drop_type_attribute(root);
	mend_below(root, drop_type_attribute);
	if (find_faults(&(Document){0}, copy, mark_element) != NIL)
		mend_below(root, trim_if_marked);
	return xml_serialize(root);
}

bool
xml_validate(Document *document)
{
	if (!document->valid)
		document->valid = judge(document);
	return document->valid;
}
