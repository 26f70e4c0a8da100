/*
 * Writing maintenance events in any version (RFC 9167, section 3.3).
 */
#include "postgres.h"

#include "maintenance/item.h"
#include "pg/function.h"
#include "registry/address.h"
#include "types/domain_name.h"

/* For what a draft requires and the event cannot give. RFC 2606 keeps these names from real use. */
#define STAND_IN_HOST "unspecified.invalid"
#define STAND_IN_TLD "invalid"

/* No host name does (RFC 1123, section 2.1), so 192.0.2.256 is a mistyped address. */
static bool
ends_in_number(const char *name)
{
	const char *dot = strrchr(name, '.');
	const char *label = dot != NULL ? dot + 1 : name;

	return label[strspn(label, ASCII_DIGITS)] == '\0';
}

/* An address as RFC 5952 writes it, or a name in A-labels. NULL if it is neither. */
static const char *
standard_host(const char *host)
{
	const char *address = address_parse(host);
	const char *problem;

	if (address != NULL)
		return address;

	const char *name = name_parse(host, &problem);
	return name != NULL && !ends_in_number(name) ? name : NULL;
}

PG_FUNCTION_INFO_V1(epp_is_host);
Datum
epp_is_host(PG_FUNCTION_ARGS)
{
	PG_RETURN_BOOL(standard_host(argument_text(fcinfo, 0)) != NULL);
}

static void
write_id(XmlWriter *out, const MaintenanceVersion *version, const Row *event)
{
	xml_leaf_with(out, "id", row_text(event, version->needs_uuid ? "uuid" : "id"),
				  version->name_attribute, row_text(event, "name"));
}

static bool
host_fits(const MaintenanceVersion *version, const char *host)
{
	int length = (int) strlen(host);

	return length >= version->min_host_length &&
		   (version->max_host_length == 0 || length <= version->max_host_length);
}

static void
write_host(XmlWriter *out, const MaintenanceVersion *version, const char *stored)
{
	const char *host = stored != NULL ? standard_host(stored) : NULL;

	if (host != NULL && host_fits(version, host))
		xml_leaf_with(out, "host", host, "ip",
					  version->has_address_type && strchr(host, ':') != NULL ? "v6" : NULL);
	else if (version->needs_host)
		xml_leaf(out, "host", STAND_IN_HOST);
}

/* The drafts list only systems that are affected, but must list one. */
static List *
listed_systems(const MaintenanceVersion *version, const Row *event)
{
	List *all = row_composites(event, "systems");
	List *listed = NIL;

	for_each_row(system, all)
	{
		if (version->has_impact_none || !text_is(row_text(system, "impact"), "none"))
			listed = lappend(listed, system);
	}
	return listed != NIL ? listed : all;
}

static const char *
impact_word(const MaintenanceVersion *version, const char *impact)
{
	if (text_is(impact, "full"))
		return version->full_impact;
	return version->has_impact_none ? impact : "partial";
}

static void
write_systems(XmlWriter *out, const MaintenanceVersion *version, const Row *event)
{
	xml_begin(out, "systems");
	for_each_row(system, listed_systems(version, event))
	{
		xml_begin(out, "system");
		xml_leaf(out, "name", row_text(system, "name"));
		write_host(out, version, row_text(system, "host"));
		xml_leaf(out, "impact", impact_word(version, row_text(system, "impact")));
		xml_end(out);
	}
	xml_end(out);
}

static void
write_environment(XmlWriter *out, const MaintenanceVersion *version, const Row *event)
{
	const char *type = row_text(event, "environment");
	const char *name = row_text(event, "environment_name");

	if (name == NULL && version->needs_custom_name && text_is(type, "custom"))
		name = type;

	xml_begin(out, "environment");
	xml_attr(out, "type", type);
	xml_attr(out, "name", name);
	xml_end(out);
}

static void
write_descriptions(XmlWriter *out, const MaintenanceVersion *version, const Row *event)
{
	List *descriptions = row_composites(event, "descriptions");

	if (version->max_descriptions > 0)
		descriptions = list_truncate(descriptions, version->max_descriptions);

	for_each_row(description, descriptions)
	{
		const char *body = row_text(description, "body");

		if (version->max_description_length > 0)
			body = text_clip(body, version->max_description_length);

		xml_begin(out, "description");
		if (version->has_description_lang)
			xml_attr(out, "lang", row_text(description, "lang"));
		if (version->has_description_type)
			xml_attr(out, "type", row_text(description, "type"));
		xml_text(out, body);
		xml_end(out);
	}
}

/* Only RFC 9167 says that without <tlds> the whole system is affected. */
static void
write_tlds(XmlWriter *out, const MaintenanceVersion *version, const MaintenanceItem *item)
{
	if (row_is_null(item->event, "tlds") && !version->lists_zones)
		return;
	if (item->tlds == NIL && !version->needs_tlds)
		return;

	xml_begin(out, "tlds");
	for_each_item(const char, tld, item->tlds)
	{
		xml_leaf(out, "tld", tld);
	}
	if (item->tlds == NIL)
		xml_leaf(out, "tld", STAND_IN_TLD);
	xml_end(out);
}

static void
write_intervention(XmlWriter *out, const Row *event)
{
	xml_begin(out, "intervention");
	xml_leaf(out, "connection", row_bool(event, "reconnect") ? "true" : "false");
	xml_leaf(out, "implementation", row_bool(event, "code_change") ? "true" : "false");
	xml_end(out);
}

static void
write_window(XmlWriter *out, const Row *event)
{
	xml_leaf_time(out, "start", row_time(event, "starts_at"));
	xml_leaf_time(out, "end", row_time(event, "ends_at"));
}

static void
write_history(XmlWriter *out, const MaintenanceVersion *version, const MaintenanceItem *item)
{
	TimestampTz created_at = row_time(item->event, "created_at");
	TimestampTz updated_at = row_time(item->event, "updated_at");

	if (version->has_status)
	{
		bool deleted = text_is(item->poll_type, "delete");

		/* The draft's prose says "inactive", which its schema refuses. */
		xml_leaf(out, "status", deleted ? "deleted" : "active");
		if (deleted)
			updated_at = Max(item->queued_at, Max(created_at, updated_at));
	}
	xml_leaf_time(out, "crDate", created_at);
	xml_leaf_time(out, "upDate", updated_at);
}

void
maintenance_write_item(XmlWriter *out, const MaintenanceVersion *version,
					   const MaintenanceItem *item)
{
	const Row *event = item->event;

	xml_begin(out, version->item);
	write_id(out, version, event);
	if (version->has_types)
	{
		for_each_item(const char, type, row_texts(event, "types"))
		{
			xml_leaf(out, "type", type);
		}
		xml_leaf(out, "pollType", item->poll_type);
	}
	write_systems(out, version, event);
	write_environment(out, version, event);
	write_window(out, event);
	xml_leaf(out, "reason", row_text(event, "reason"));
	xml_leaf(out, "detail", row_text(event, "detail"));
	write_descriptions(out, version, event);
	write_tlds(out, version, item);
	write_intervention(out, event);
	write_history(out, version, item);
	xml_end(out);
}

void
maintenance_write_list(XmlWriter *out, const MaintenanceVersion *version, const List *events)
{
	xml_begin(out, "list");
	for_each_row(event, events)
	{
		xml_begin(out, version->list_item);
		write_id(out, version, event);
		write_window(out, event);
		xml_leaf_time(out, "crDate", row_time(event, "created_at"));
		xml_leaf_time(out, "upDate", row_time(event, "updated_at"));
		xml_end(out);
	}
	xml_end(out);
}
