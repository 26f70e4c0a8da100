/*
 * What a domain create asks for: from a command, to and from a row, and into the registry.
 */
#include "postgres.h"

#include "policy/pin.h"
#include "registry/auth_info.h"
#include "registry/domain.h"
#include "registry/status.h"
#include "types/domain_name.h"

/* In the order of DOMAIN_SPEC_COLUMNS. */
typedef enum SpecColumn
{
	SPEC_PERIOD,
	SPEC_REGISTRANT,
	SPEC_ADMIN,
	SPEC_BILLING,
	SPEC_TECH,
	SPEC_NAME_SERVERS,
	SPEC_HOST_ATTRIBUTES,
	SPEC_GLUE,
	SPEC_AUTH_HASH,
	SPEC_DNSSEC,
	SPEC_MAX_SIG_LIFE
} SpecColumn;

static Link *
read_name_server(const DomainSpec *spec, const Element *element)
{
	bool is_object = strcmp(xml_name(element), "hostObj") == 0;

	/* RFC 5731, section 1.1: a server takes one form or the other. */
	if (!is_object && !spec->zone->external)
		refuse(EPP_POLICY_ERROR,
			   "hostAttr is not taken: create each name server as a host, and name it in hostObj");

	const char *name = is_object ? xml_token(element) : xml_child_token(element, "hostName");

	return link_new(ROLE_NAME_SERVER, NULL, name_require(name));
}

static Link *
read_contact(const Element *element)
{
	const char *type = xml_attribute(element, "type");

	if (type == NULL)
		refuse(EPP_PARAMETER_MISSING, "contact %s needs a type: admin, billing or tech",
			   xml_token(element));
	return link_new(type, NULL, xml_token(element));
}

static void
add_contact(DomainSpec *spec, Link *link)
{
	if (!spec->zone->external && spec->zone->contacts == CONTACTS_NONE)
		refuse(EPP_POLICY_ERROR, "zone %s takes no contacts, but %s was given", spec->zone->name,
			   link->target);
	spec->links = links_with(spec->links, link);
}

/* Applies a <create> or <add>. */
static void
add_links(DomainSpec *spec, const Element *parent)
{
	for_each_child(element, xml_child(parent, "ns"), NULL)
	{
		Link *link = read_name_server(spec, element);

		spec->links = links_with(spec->links, link);
		spec->host_attributes |= text_is(xml_name(element), "hostAttr");
		for_each_child(address, element, "hostAddr")
			spec->glue = lappend(spec->glue, psprintf("%s %s", link->target, xml_token(address)));
	}
	for_each_child(element, parent, "contact")
		add_contact(spec, read_contact(element));
}

static void
remove_glue(DomainSpec *spec, const char *host)
{
	const char *prefix = psprintf("%s ", host);
	List *kept = NIL;

	for_each_item(char, glue, spec->glue)
	{
		if (!text_has_prefix(glue, prefix))
			kept = lappend(kept, glue);
	}
	spec->glue = kept;
}

static void
remove_links(DomainSpec *spec, const Element *rem)
{
	for_each_child(element, xml_child(rem, "ns"), NULL)
	{
		Link *link = read_name_server(spec, element);

		spec->links = links_without(spec->links, link);
		remove_glue(spec, link->target);
	}
	for_each_child(element, rem, "contact")
		spec->links = links_without(spec->links, read_contact(element));
}

/* An id that is NULL or empty means none. */
static void
set_registrant(DomainSpec *spec, const char *id)
{
	for_each_item(const char, old, links_in_role(spec->links, ROLE_REGISTRANT))
		spec->links = links_without(spec->links, link_new(ROLE_REGISTRANT, NULL, old));

	if (id == NULL || id[0] == '\0')
	{
		if (!spec->zone->external && spec->zone->contacts == CONTACTS_REQUIRED)
			refuse(EPP_PARAMETER_MISSING, "zone %s requires a registrant", spec->zone->name);
		return;
	}

	/* Unlike that of a create, the schema of an update lets a short one through. */
	if (text_clip(id, 2) == id)
		refuse(EPP_DOES_NOT_EXIST, "contact %s does not exist", id);
	add_contact(spec, link_new(ROLE_REGISTRANT, NULL, id));
}

DomainSpec *
domain_spec_read(const Command *command)
{
	DomainSpec *spec = palloc(sizeof(DomainSpec));

	*spec = (DomainSpec){
		.name = command->id,
		.zone = command->zone,
		.registrar = command->client_id,
		.period = command->period,
	};
	set_registrant(spec, xml_child_token(command->body, "registrant"));
	add_links(spec, command->body);
	auth_info_apply(&spec->auth_hash, command->body);
	dnssec_apply(&spec->dnssec, command);
	return spec;
}

void
domain_spec_relink(DomainSpec *spec, const Element *update)
{
	const char *registrant = xml_child_token(xml_child(update, "chg"), "registrant");

	remove_links(spec, xml_child(update, "rem"));
	add_links(spec, xml_child(update, "add"));
	if (registrant != NULL)
		set_registrant(spec, registrant);
}

void
domain_spec_update(DomainSpec *spec, const Command *command)
{
	for_each_child(part, command->body, NULL)
	{
		if (xml_child(part, "status") != NULL)
			refuse(EPP_POLICY_ERROR, "the statuses of an application are not a client's to change");
	}
	domain_spec_relink(spec, command->body);
	auth_info_apply(&spec->auth_hash, xml_child(command->body, "chg"));
	dnssec_apply(&spec->dnssec, command);
}

static Owner
application_owner(const DomainSpec *spec, const char *application)
{
	return (Owner){OWNER_APPLICATION, application, spec->registrar};
}

void
domain_spec_link(const DomainSpec *spec, const char *application)
{
	if (!spec->zone->external)
		links_replace(application_owner(spec, application), spec->links);
}

static void
write_spec(XmlWriter *out, const DomainSpec *spec, const SpecInfo *info, DomainView view)
{
	Domain *domain = domain_of_spec(spec, info->created_at);

	domain->object.roid = info->roid;
	domain->object.updated_at = info->updated_at;
	if (info->updated_at != NO_TIME)
		domain->object.updated_by = spec->registrar;
	if (info->pending)
		status_set(&domain->object, "pendingCreate");
	view.host_attributes = spec->host_attributes;
	view.glue = spec->glue;
	domain_write(out, domain, spec->links, view);
}

void
domain_spec_write(XmlWriter *out, const DomainSpec *spec, const SpecInfo *info)
{
	write_spec(out, spec, info, WHOLE_DOMAIN);
}

void
domain_spec_answer(Command *command, const DomainSpec *spec, const SpecInfo *info)
{
	write_spec(&command->response.data, spec, info, domain_view_asked(command));
	if (command_speaks(command, SECDNS_URI))
		dnssec_write(&command->response.extension, &spec->dnssec);
}

Value
domain_spec_value(const DomainSpec *spec, int column)
{
	List *registrant = links_in_role(spec->links, ROLE_REGISTRANT);

	switch ((SpecColumn) column)
	{
		case SPEC_PERIOD:
			return val_period(spec->period);
		case SPEC_REGISTRANT:
			return val_text(registrant == NIL ? NULL : linitial(registrant));
		case SPEC_ADMIN:
			return val_texts(links_in_role(spec->links, "admin"));
		case SPEC_BILLING:
			return val_texts(links_in_role(spec->links, "billing"));
		case SPEC_TECH:
			return val_texts(links_in_role(spec->links, "tech"));
		case SPEC_NAME_SERVERS:
			return val_names(links_in_role(spec->links, ROLE_NAME_SERVER));
		case SPEC_HOST_ATTRIBUTES:
			return val_bool(spec->host_attributes);
		case SPEC_GLUE:
			return val_texts(spec->glue);
		case SPEC_AUTH_HASH:
			return val_pointer(BYTEAOID, spec->auth_hash);
		case SPEC_DNSSEC:
			return val_texts(spec->dnssec.records);
		case SPEC_MAX_SIG_LIFE:
			return val_max_sig_life(&spec->dnssec);
	}
	elog(ERROR, "a domain spec has no column %d", column);
}

static void
append_links(DomainSpec *spec, const char *role, const List *targets)
{
	for_each_item(const char, target, targets)
		spec->links = lappend(spec->links, link_new(role, NULL, target));
}

DomainSpec *
row_domain_spec(const Row *row, const char *application)
{
	DomainSpec *spec = palloc(sizeof(DomainSpec));

	*spec = (DomainSpec){
		.name = row_text(row, "name"),
		.registrar = row_text(row, "registrar"),
		.period = row_period(row, "period"),
		.host_attributes = row_bool(row, "host_attributes"),
		.glue = row_texts(row, "glue"),
		.auth_hash = row_varlena(row, "auth_hash"),
		.dnssec = row_dnssec(row),
	};
	spec->zone = zone_of_domain(spec->name);
	spec->links = links_load(application_owner(spec, application));
	if (spec->links != NIL)
		return spec;

	if (!row_is_null(row, "registrant"))
		append_links(spec, ROLE_REGISTRANT, list_make1(row_text(row, "registrant")));
	append_links(spec, "admin", row_texts(row, "admin_contacts"));
	append_links(spec, "billing", row_texts(row, "billing_contacts"));
	append_links(spec, "tech", row_texts(row, "tech_contacts"));
	append_links(spec, ROLE_NAME_SERVER, row_texts(row, "name_servers"));
	return spec;
}

void
domain_spec_pin(const DomainSpec *spec)
{
	pin_zones_and_registrars();
	registrar_require(spec->registrar);

	const Zone *zone = zone_of_domain(spec->name);

	if (zone == NULL || zone->external != spec->zone->external)
		refuse(EPP_POLICY_ERROR, "%s is no longer served here", spec->name);
}

const char *
domain_register(const DomainSpec *spec, TimestampTz at, const char *application)
{
	Event event = event_new(EVENT_CREATED, domain_kind.name, spec->name, at);
	const char *roid = NULL;

	if (spec->zone == NULL)
		refuse(EPP_POLICY_ERROR, "%s is not in a zone that is served here", spec->name);
	if (!spec->zone->external)
	{
		roid = domain_insert(spec, at)->object.roid;
		links_replace(application_owner(spec, application), NIL);
	}

	event.application = application;
	event.registrar = spec->registrar;
	event.period = spec->period;
	event_announce(&event);
	return roid;
}
