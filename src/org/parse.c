/*
 * epp.parse_org(): the organizations of any command or response, as rows. It reports what a frame
 * says and checks none of it.
 */
#include "postgres.h"

#include "org/read.h"
#include "org/service.h"
#include "pg/function.h"
#include "types/frame.h"

/* Where one row's values stand. */
typedef struct Source
{
	const Element *top;    /* such as <org:update> */
	const Element *part;   /* its <add>, <rem> or <chg>, if the row is of one */
	const Element *id;     /* <org:id> or <orgext:id> */
	const Element *values; /* the parent of the rest, if there is any */
} Source;

static Postal *
read_postal(const Element *values, const char *type)
{
	const Element *form = xml_child(values, "postalInfo");

	while (form != NULL && !text_is(xml_attribute(form, "type"), type))
		form = xml_next(form, "postalInfo");
	if (form == NULL)
		return NULL;

	const Element *address = xml_child(form, "addr");
	Postal *postal = palloc(sizeof(Postal));

	*postal = (Postal){
		.name = xml_trimmed(xml_child(form, "name")),
		.city = xml_trimmed(xml_child(address, "city")),
		.sp = xml_trimmed(xml_child(address, "sp")),
		.pc = xml_child_token(address, "pc"),
		.cc = xml_child_token(address, "cc"),
	};
	for_each_child(street, address, "street")
		postal->street = lappend(postal->street, xml_trimmed(street));
	return postal;
}

static Phone
read_phone(const Element *element)
{
	return (Phone){xml_token(element), xml_attribute(element, "x")};
}

/* Unlike details_apply(), this keeps what is empty or malformed. */
static Details
read_details(const Element *values)
{
	return (Details){
		.postal_int = read_postal(values, "int"),
		.postal_loc = read_postal(values, "loc"),
		.voice = read_phone(xml_child(values, "voice")),
		.fax = read_phone(xml_child(values, "fax")),
		.email = xml_child_token(values, "email"),
	};
}

static Org
read_org(const Element *values)
{
	return (Org){
		.roid = xml_child_token(values, "roid"),
		.registrar = xml_child_token(values, "clID"),
		.parent = xml_child_token(values, "parentId"),
		.statuses = org_read_statuses(values),
		.roles = org_read_roles(values),
		.details = read_details(values),
		.url = xml_child_token(values, "url"),
		.contacts = org_read_contacts(values, false),
		.created_by = xml_child_token(values, "crID"),
		.created_at = xml_time(xml_child(values, "crDate")),
		.updated_by = xml_child_token(values, "upID"),
		.updated_at = xml_time(xml_child(values, "upDate")),
	};
}

static Value
val_flag(const Element *element, const char *attribute)
{
	if (xml_attribute(element, attribute) == NULL)
		return val_null(BOOLOID);
	return val_bool(xml_attribute_bool(element, attribute, false));
}

static void
add_row(FunctionCallInfo fcinfo, Source source)
{
	const char *prefix = text_is(xml_namespace(source.top), ORGEXT_URI) ? "orgext" : "org";
	const char *id = xml_token(source.id);
	const Element *reason = xml_child(source.values, "reason");
	const Element *transaction = xml_child(source.values, "paTRID");
	Org org = read_org(source.values);

	result_add(fcinfo, val_text(psprintf("%s:%s", prefix, xml_name(source.top))),
			   val_text(source.part != NULL ? xml_name(source.part) : NULL),
			   val_text(text_is(id, "") ? NULL : id), val_text(xml_attribute(source.id, "role")),
			   val_flag(source.id, "avail"), val_text(xml_token(reason)),
			   val_text(xml_attribute(reason, "lang")), ORG_VALUES(&org),
			   val_flag(source.id, "paResult"), val_text(xml_child_token(transaction, "clTRID")),
			   val_text(xml_child_token(transaction, "svTRID")),
			   val_time(xml_time(xml_child(source.values, "paDate"))));
}

static void
add_update(FunctionCallInfo fcinfo, const Element *top)
{
	const Element *id = xml_child(top, "id");

	if (xml_next(id, NULL) == NULL)
		add_row(fcinfo, (Source){.top = top, .id = id});
	for (const Element *part = xml_next(id, NULL); part != NULL; part = xml_next(part, NULL))
		add_row(fcinfo, (Source){.top = top, .part = part, .id = id, .values = part});
}

static void
add_organizations(FunctionCallInfo fcinfo, const Element *top)
{
	const char *name = xml_name(top);

	if (text_is(name, "check"))
	{
		for_each_child(id, top, "id")
			add_row(fcinfo, (Source){.top = top, .id = id});
	}
	else if (text_is(name, "chkData"))
	{
		for_each_child(answer, top, "cd")
			add_row(fcinfo, (Source){.top = top, .id = xml_child(answer, "id"), .values = answer});
	}
	else if (text_is(name, "update"))
		add_update(fcinfo, top);
	else if (xml_child(top, "id") != NULL)
		add_row(fcinfo, (Source){.top = top, .id = xml_child(top, "id"), .values = top});
}

static void
add_references(FunctionCallInfo fcinfo, const Element *top)
{
	for_each_child(child, top, NULL)
	{
		if (text_is(xml_name(child), "id"))
			add_row(fcinfo, (Source){.top = top, .id = child});
		for_each_child(id, child, "id")
			add_row(fcinfo, (Source){.top = top, .part = child, .id = id});
	}
}

PG_FUNCTION_INFO_V1(epp_parse_org);
Datum
epp_parse_org(PG_FUNCTION_ARGS)
{
	const Element *root = frame_argument(fcinfo, 0);

	result_begin(fcinfo);
	for (const Mapping *mapping = org_service.mappings; mapping->object != NULL; mapping++)
	{
		const Element *top = frame_find(root, mapping->space.uri);

		if (top != NULL)
			add_organizations(fcinfo, top);
	}
	add_references(fcinfo, frame_find(root, ORGEXT_URI));
	return (Datum) 0;
}
