/*
 * Commands on organizations, and their responses (RFC 8543, section 4).
 */
#include "postgres.h"

#include "org/commands.h"
#include "org/links.h"
#include "org/review.h"
#include "org/service.h"
#include "org/transform.h"
#include "pg/probe.h"
#include "policy/server.h"

void
org_handle_check(Command *command)
{
	Probe *probe = probe_open("epp_internal", "org_id_is_unique");

	for_each_item(Check, check, command->checks)
	{
		if (probe_find(probe, check->id) != NULL)
			check_deny(check, "In use");
	}
	probe_close(probe);
}

/* Sections 3.4 and 3.5: ok gives way to every status but linked. */
static void
write_statuses(XmlWriter *out, const List *statuses, bool linked)
{
	if (statuses == NIL)
		xml_leaf(out, "status", "ok");
	for_each_item(const char, status, statuses)
		xml_leaf(out, "status", status);
	if (linked)
		xml_leaf(out, "status", "linked");
}

/* Returns whether any of them is linked. */
static bool
write_roles(XmlWriter *out, const Org *org, const OrgVersion *version)
{
	bool any_linked = false;

	for_each_item(const OrgRole, role, org->roles)
	{
		bool linked = org_role_is_linked(org->id, role->type);

		xml_begin(out, "role");
		xml_leaf(out, "type", role->type);
		write_statuses(out, role->statuses, linked);
		xml_leaf(out, version->role_id, role->id);
		xml_end(out);
		any_linked |= linked;
	}
	return any_linked;
}

static void
write_contacts(XmlWriter *out, const Org *org)
{
	for_each_item(const OrgContact, contact, org->contacts)
	{
		xml_begin(out, "contact");
		xml_attr(out, "type", contact->link.role);
		xml_attr(out, "typeName", contact->link.role_name);
		xml_text(out, contact->link.target);
		xml_end(out);
	}
}

void
org_handle_info(Command *command)
{
	const Org *org = org_load(command->id);
	XmlWriter *out = command_begin_data(command, "infData");

	xml_leaf(out, "id", org->id);
	xml_leaf(out, "roid", org->roid);

	bool linked = write_roles(out, org, command->mapping->version) || org_has_children(org->id);

	/* A long transaction's snapshot may be from before the operator lifted the termination. */
	write_statuses(out, org->statuses, linked && !list_has_string(org->statuses, "terminated"));
	xml_leaf(out, "parentId", org->parent);
	details_write(out, &org->details);
	xml_leaf(out, "url", org->url);
	write_contacts(out, org);
	xml_leaf(out, "clID", org->registrar);
	xml_leaf(out, "crID", org->created_by);
	xml_leaf_time(out, "crDate", org->created_at);
	xml_leaf(out, "upID", org->updated_by);
	xml_leaf_time(out, "upDate", org->updated_at);
	xml_end(out);
}

void
org_handle_transform(Command *command)
{
	Transform transform = {
		.verb = command->verb,
		.id = command->id,
		.client = command->client->id,
		.body = command->body,
		.external = command->external,
		.at = command->now,
	};

	if (list_has_string(server_settings()->org_review, verb_name(command->verb)))
		review_begin(&transform, command);
	else if (command->verb == VERB_CREATE)
		transform_create(&transform, NULL);
	else
		transform_apply(&transform, transform_lock(&transform));

	if (command->verb == VERB_CREATE)
	{
		XmlWriter *out = command_begin_data(command, "creData");

		xml_leaf(out, "id", command->id);
		xml_leaf_time(out, "crDate", command->now);
		xml_end(out);
	}
}
