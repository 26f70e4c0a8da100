/*
 * Organizations between their rows and C.
 */
#include "postgres.h"

#include "org/org.h"
#include "pg/query.h"
#include "pg/refusal.h"
#include "pg/text.h"

Value
val_org_roles(const List *roles)
{
	Oid type = extension_type("org_role");
	Value *elements = palloc(sizeof(Value) * list_length(roles));
	int count = 0;

	for_each_item(const OrgRole, role, roles)
	{
		elements[count++] = val_composite(type, val_text(role->type), val_texts(role->statuses),
										  val_text(role->id));
	}
	return val_array(type, elements, count);
}

Value
val_org_contacts(const List *contacts)
{
	Oid type = extension_type("org_contact");
	Value *elements = palloc(sizeof(Value) * list_length(contacts));
	int count = 0;

	for_each_item(const OrgContact, contact, contacts)
	{
		elements[count++] =
			val_composite(type, val_text(contact->link.role), val_text(contact->link.role_name),
						  val_text(contact->link.target), val_bool(contact->external));
	}
	return val_array(type, elements, count);
}

List *
org_roles_of_row(const Row *row)
{
	List *roles = NIL;

	for_each_row(item, row_composites(row, "roles"))
	{
		OrgRole *role = palloc(sizeof(OrgRole));

		*role = (OrgRole){row_text(item, "type"), row_plain_texts(item, "statuses"),
						  row_text(item, "id")};
		roles = lappend(roles, role);
	}
	return roles;
}

static List *
contacts_of_row(const Row *row)
{
	List *contacts = NIL;

	for_each_row(item, row_composites(row, "contacts"))
	{
		OrgContact *contact = palloc(sizeof(OrgContact));

		contact->link =
			(Link){row_text(item, "type"), row_text(item, "type_name"), row_text(item, "id")};
		contact->external = row_bool(item, "external");
		contacts = lappend(contacts, contact);
	}
	return contacts;
}

Org *
org_of_row(const Row *row)
{
	Org *org = palloc(sizeof(Org));

	*org = (Org){
		.id = row_text(row, "id"),
		.roid = row_text(row, "roid"),
		.registrar = row_text(row, "registrar"),
		.parent = row_text(row, "parent"),
		.statuses = row_texts(row, "statuses"),
		.roles = org_roles_of_row(row),
		.details = row_details(row),
		.url = row_text(row, "url"),
		.contacts = contacts_of_row(row),
		.created_by = row_text(row, "created_by"),
		.created_at = row_time(row, "created_at"),
		.updated_by = row_text(row, "updated_by"),
		.updated_at = row_time(row, "updated_at"),
	};
	return org;
}

List *
org_contact_links(const Org *org)
{
	List *links = NIL;

	for_each_item(OrgContact, contact, org->contacts)
	{
		if (!contact->external)
			links = lappend(links, &contact->link);
	}
	return links;
}

OrgRole *
org_find_role(const List *roles, const char *type)
{
	for_each_item(OrgRole, role, roles)
	{
		if (text_is(role->type, type))
			return role;
	}
	return NULL;
}

const char *
org_status_among(const List *statuses, const char *const *wanted)
{
	for (; *wanted != NULL; wanted++)
	{
		if (list_has_string(statuses, *wanted))
			return *wanted;
	}
	return NULL;
}

void
org_limit_list(int count, const char *what)
{
	if (count > MAX_LINKS)
		refuse(EPP_POLICY_ERROR, "%d %s are more than the limit of %d", count, what, MAX_LINKS);
}

static Org *
require_org(const Row *row, const char *id)
{
	if (row == NULL)
		org_refuse_unknown(id);
	return org_of_row(row);
}

Org *
org_load(const char *id)
{
	return require_org(sql_row("SELECT * FROM epp_internal.org WHERE id = $1", val_text(id)), id);
}

Org *
org_lock(const char *id)
{
	return require_org(
		sql_row("SELECT * FROM epp_internal.org WHERE id = $1 FOR UPDATE", val_text(id)), id);
}

void
org_insert(const Org *org)
{
	sql_run("INSERT INTO epp.org VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10,"
			" $11, $12, $13, $14, $15, $16, $17, $18, $19)",
			val_text(org->id), ORG_VALUES(org));
}

void
org_store(const Org *org)
{
	sql_run("UPDATE epp_internal.org"
			" SET (statuses, roles, " DETAILS_COLUMNS ", url, contacts, updated_by, updated_at)"
			"   = ($2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14)"
			" WHERE id = $1",
			val_text(org->id), val_texts(org->statuses), val_org_roles(org->roles),
			DETAILS_VALUES(&org->details), val_text(org->url), val_org_contacts(org->contacts),
			val_text(org->updated_by), val_time(org->updated_at));
}

void
org_store_parent(const char *id, const char *parent)
{
	sql_run("UPDATE epp_internal.org SET parent = $2 WHERE id = $1", val_text(id),
			val_text(parent));
}

void
org_add_status(const char *id, const char *status)
{
	sql_run("UPDATE epp_internal.org SET statuses = array_append(statuses, $2) WHERE id = $1",
			val_text(id), val_text(status));
}

void
org_remove_status(const char *id, const char *status)
{
	sql_run("UPDATE epp_internal.org SET statuses = array_remove(statuses, $2) WHERE id = $1",
			val_text(id), val_text(status));
}

void
org_delete(const char *id)
{
	sql_run("DELETE FROM epp_internal.org WHERE id = $1", val_text(id));
}
