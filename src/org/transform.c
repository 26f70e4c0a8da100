/*
 * Create, update and delete (RFC 8543, section 4.2). Only the limits on a sponsor are here: the
 * rules that also bind the operator are in rules.c.
 */
#include "postgres.h"

#include "org/links.h"
#include "org/read.h"
#include "org/transform.h"

/* An <add> or <rem>, or what a <create> starts with. */
typedef struct Items
{
	List *contacts;
	List *roles;
	List *statuses;
} Items;

/* Section 3.4 */
static const char *const stops_updates[] = {"pendingCreate",          "pendingUpdate",
											"pendingDelete",          "terminated",
											"serverUpdateProhibited", NULL};
static const char *const stops_updates_until_lifted[] = {"hold", "clientUpdateProhibited", NULL};
static const char *const stops_deletes[] = {
	"pendingCreate", "pendingUpdate",          "pendingDelete",          "terminated",
	"hold",          "clientDeleteProhibited", "serverDeleteProhibited", NULL};

static Items
read_items(const Element *parent, bool external)
{
	org_limit_list(xml_count(parent, "contact"), "contacts");
	org_limit_list(xml_count(parent, "role"), "roles");
	return (Items){org_read_contacts(parent, external), org_read_roles(parent),
				   org_read_statuses(parent)};
}

static void
require_sponsors_status(const Org *org, const char *status)
{
	if (text_is(status, "hold") || text_is(status, "terminated"))
	{
		if (org->parent == NULL)
			refuse(EPP_POLICY_ERROR,
				   "status %s is the operator's for an organization without a parent", status);
	}
	else if (strncmp(status, "client", strlen("client")) != 0)
		refuse(EPP_POLICY_ERROR, "status %s is not the client's to set or remove", status);
}

static List *
with_statuses(const Org *org, List *statuses, const List *added)
{
	for_each_item(char, status, added)
	{
		require_sponsors_status(org, status);
		if (list_has_string(statuses, status))
			refuse(EPP_POLICY_ERROR, "status %s is already set", status);
		statuses = lappend(statuses, status);
	}
	return statuses;
}

static List *
without_statuses(const Org *org, List *statuses, const List *removed)
{
	for_each_item(const char, status, removed)
	{
		require_sponsors_status(org, status);
		if (!list_has_string(statuses, status))
			refuse(EPP_POLICY_ERROR, "status %s is not set", status);
		statuses = list_without_string(statuses, status);
	}
	return statuses;
}

static void
add_new_role(Org *org, OrgRole *role)
{
	role->statuses = with_statuses(org, NIL, role->statuses);
	org->roles = lappend(org->roles, role);
}

/* Section 4.2.5: the type identifies the role, so one that is held takes only the statuses. */
static void
add_role(Org *org, OrgRole *role)
{
	OrgRole *held = org_find_role(org->roles, role->type);

	if (held != NULL && role->statuses != NIL)
		held->statuses = with_statuses(org, held->statuses, role->statuses);
	else
		add_new_role(org, role);
}

static void
remove_role(Org *org, const OrgRole *role)
{
	OrgRole *held = org_find_role(org->roles, role->type);

	if (held == NULL)
		refuse(EPP_POLICY_ERROR, "organization \"%s\" does not have the role \"%s\"", org->id,
			   role->type);

	if (role->statuses != NIL)
	{
		held->statuses = without_statuses(org, held->statuses, role->statuses);
		return;
	}

	/* Removing the role and adding it again would otherwise lift the operator's status. */
	if (list_has_string(held->statuses, "serverLinkProhibited"))
		refuse(EPP_STATUS_PROHIBITS,
			   "role \"%s\" has status serverLinkProhibited, and cannot be removed", role->type);
	org->roles = list_delete_ptr(org->roles, held);
}

/* Takes the details from a <create> or a <chg>. */
static void
change_details(Org *org, const Element *parent)
{
	const char *url = xml_child_token(parent, "url");

	details_apply(&org->details, parent, POSTAL_REPLACE);
	if (url != NULL)
		org->url = url[0] != '\0' ? url : NULL;
}

void
transform_create(const Transform *transform, const char *pending)
{
	Items items = read_items(transform->body, transform->external);
	Org org = {
		.id = transform->id,
		.registrar = transform->client,
		.parent = xml_child_token(transform->body, "parentId"),
		.contacts = items.contacts,
		.created_by = transform->client,
		.created_at = transform->at,
		.updated_at = NO_TIME,
	};

	org.statuses = with_statuses(&org, NIL, items.statuses);
	if (pending != NULL)
		org.statuses = lappend(org.statuses, pstrdup(pending));
	for_each_item(OrgRole, role, items.roles)
		add_new_role(&org, role);
	change_details(&org, transform->body);
	org_insert(&org);
}

Org *
transform_lock(const Transform *transform)
{
	if (xml_child(xml_child(transform->body, "chg"), "parentId") != NULL)
		org_lock_tree();
	return org_lock(transform->id);
}

void
transform_require_sponsor(const Transform *transform, const Org *org)
{
	if (!text_is(org->registrar, transform->client))
		refuse(EPP_AUTHORIZATION_ERROR, "%s does not sponsor organization \"%s\"",
			   transform->client, org->id);
}

static void
refuse_status(const Org *org, const char *status, const char *done)
{
	if (status != NULL)
		refuse(EPP_STATUS_PROHIBITS, "organization \"%s\" has status %s, and cannot be %s", org->id,
			   status, done);
}

static int
count_requests(const Element *update)
{
	int count = 0;

	for_each_child(part, update, NULL)
		count += xml_count(part, NULL);
	return count;
}

/* A status that the sponsor can lift stops every update but one that only lifts all of those. */
static void
require_updatable(const Org *org, const Items *removed, int requests)
{
	int lifted = 0;

	refuse_status(org, org_status_among(org->statuses, stops_updates), "updated");
	for (const char *const *status = stops_updates_until_lifted; *status != NULL; status++)
	{
		if (!list_has_string(org->statuses, *status))
			continue;
		if (!list_has_string(removed->statuses, *status))
			refuse_status(org, *status, "updated");
		lifted++;
	}
	if (requests > lifted)
		refuse_status(org, org_status_among(org->statuses, stops_updates_until_lifted),
					  "updated but to lift it");
}

static void
update(const Transform *transform, Org *org)
{
	Items added = read_items(xml_child(transform->body, "add"), transform->external);
	Items removed = read_items(xml_child(transform->body, "rem"), transform->external);
	const Element *changed = xml_child(transform->body, "chg");
	const char *parent = xml_child_token(changed, "parentId");
	int requests = count_requests(transform->body);

	if (requests == 0)
		refuse(EPP_PARAMETER_MISSING, "an update needs something to add, remove or change");
	require_updatable(org, &removed, requests);

	if (parent != NULL)
	{
		org_store_parent(org->id, parent);
		org->parent = parent;
	}

	org->statuses = without_statuses(org, org->statuses, removed.statuses);
	for_each_item(const OrgRole, role, removed.roles)
		remove_role(org, role);
	for_each_item(const OrgContact, contact, removed.contacts)
		org->contacts = links_without(org->contacts, &contact->link);

	org->statuses = with_statuses(org, org->statuses, added.statuses);
	for_each_item(OrgRole, role, added.roles)
		add_role(org, role);
	org->contacts = list_concat(org->contacts, added.contacts);

	change_details(org, changed);
	org->updated_by = transform->client;
	org->updated_at = transform->at;
	org_store(org);
}

void
transform_apply(const Transform *transform, Org *org)
{
	transform_require_sponsor(transform, org);
	if (transform->verb == VERB_UPDATE)
	{
		update(transform, org);
		return;
	}

	refuse_status(org, org_status_among(org->statuses, stops_deletes), "deleted");
	org_delete(org->id);
}
