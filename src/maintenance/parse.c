/*
 * epp.parse_maintenance: the events of a frame in any version, in the terms of epp.maintenance.
 */
#include "postgres.h"

#include "maintenance/maintenance.h"
#include "pg/function.h"
#include "types/frame.h"

/* An array with one value for each child of a name. */
static Value
collect(const Element *parent, const char *name, Oid type, Value (*read)(const Element *))
{
	Value *values = palloc(sizeof(Value) * (xml_count(parent, name) + 1));
	int count = 0;

	for_each_child(child, parent, name)
	{
		values[count++] = read(child);
	}
	return val_array(type, values, count);
}

static Value
read_token(const Element *element)
{
	return val_text(xml_token(element));
}

static Value
read_text(const Element *element)
{
	return val_text(xml_trimmed(element));
}

static Value
read_lang(const Element *element)
{
	return val_text(xml_attribute(element, "lang"));
}

static Value
read_flag(const Element *element)
{
	return element != NULL ? val_bool(xml_bool(element, false)) : val_null(BOOLOID);
}

static Value
read_time(const Element *parent, const char *name)
{
	return val_time(xml_time(xml_child(parent, name)));
}

static Value
read_address_type(const Element *system)
{
	return val_text(xml_attribute(xml_child(system, "host"), "ip"));
}

static Value
read_system(const Element *system)
{
	const MaintenanceVersion *version = service_mapping(xml_namespace(system))->version;
	const char *impact = xml_child_token(system, "impact");

	return val_composite(extension_type("maintenance_system"),
						 read_token(xml_child(system, "name")),
						 read_token(xml_child(system, "host")),
						 val_text(text_is(impact, version->full_impact) ? "full" : impact));
}

static Value
read_description(const Element *description)
{
	return val_composite(extension_type("maintenance_description"), read_text(description),
						 read_lang(description), val_text(xml_attribute(description, "type")));
}

/* An event, an entry of the list or an <info>: each has an <id>, and more or less of the rest. */
static void
add_event(FunctionCallInfo fcinfo, const MaintenanceVersion *version, const Element *event)
{
	const Element *id = xml_child(event, "id");
	const Element *systems = xml_child(event, "systems");
	const Element *environment = xml_child(event, "environment");
	const Element *tlds = xml_child(event, "tlds");
	const Element *intervention = xml_child(event, "intervention");
	const char *environment_text = xml_token(environment);

	if (id == NULL)
		return;

	/* clang-format off */
	result_add(fcinfo,
		read_token(id),
		val_text(xml_attribute(id, version->name_attribute)),
		collect(event, "type", TEXTOID, read_text),
		collect(systems, "system", extension_type("maintenance_system"), read_system),
		val_text(xml_attribute(environment, "type")),
		val_text(xml_attribute(environment, "name")),
		read_time(event, "start"),
		read_time(event, "end"),
		read_token(xml_child(event, "reason")),
		read_token(xml_child(event, "detail")),
		collect(event, "description", extension_type("maintenance_description"), read_description),
		tlds != NULL ? collect(tlds, "tld", TEXTOID, read_token) : val_null(TEXTARRAYOID),
		read_flag(xml_child(intervention, "connection")),
		read_flag(xml_child(intervention, "implementation")),
		read_time(event, "crDate"),
		read_time(event, "upDate"),
		read_token(xml_child(event, "pollType")),
		read_token(xml_child(event, "status")),
		read_lang(id),
		collect(event, "type", TEXTOID, read_lang),
		collect(systems, "system", TEXTOID, read_address_type),
		val_text(text_is(environment_text, "") ? NULL : environment_text));
	/* clang-format on */
}

static void
add_events(FunctionCallInfo fcinfo, const MaintenanceVersion *version, const Element *element)
{
	if (text_is(xml_name(element), "info"))
	{
		add_event(fcinfo, version, element);
		return;
	}

	add_event(fcinfo, version, xml_child(element, version->item));
	for_each_child(entry, xml_child(element, "list"), version->list_item)
	{
		add_event(fcinfo, version, entry);
	}
}

PG_FUNCTION_INFO_V1(epp_parse_maintenance);
Datum
epp_parse_maintenance(PG_FUNCTION_ARGS)
{
	const Element *root = frame_argument(fcinfo, 0);

	result_begin(fcinfo);
	for (const Mapping *mapping = maintenance_service.mappings; mapping->object != NULL; mapping++)
	{
		const Element *element = frame_find(root, mapping->space.uri);

		if (element != NULL)
			add_events(fcinfo, mapping->version, element);
	}
	return (Datum) 0;
}
