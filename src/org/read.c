/*
 * Reading the parts of an organization, for commands and for epp.parse_org().
 */
#include "postgres.h"

#include "org/read.h"
#include "org/service.h"

static const char *
unless_empty(const char *text)
{
	return text != NULL && text[0] != '\0' ? text : NULL;
}

List *
org_read_statuses(const Element *parent)
{
	List *statuses = NIL;

	for_each_child(element, parent, "status")
		statuses = lappend(statuses, xml_token(element));
	return statuses;
}

/* No schema has checked what a response quotes in <value>, so the namespace may be any. */
static const char *
read_role_id(const Element *role)
{
	for (const Mapping *mapping = org_service.mappings; mapping->object != NULL; mapping++)
	{
		const OrgVersion *version = mapping->version;

		if (xml_is(role, mapping->space.uri, "role"))
			return unless_empty(xml_child_token(role, version->role_id));
	}
	return NULL;
}

List *
org_read_roles(const Element *parent)
{
	List *roles = NIL;

	for_each_child(element, parent, "role")
	{
		OrgRole *role = palloc(sizeof(OrgRole));

		role->type = xml_child_token(element, "type");
		role->statuses = org_read_statuses(element);
		role->id = read_role_id(element);
		roles = lappend(roles, role);
	}
	return roles;
}

List *
org_read_contacts(const Element *parent, bool external)
{
	List *contacts = NIL;

	for_each_child(element, parent, "contact")
	{
		OrgContact *contact = palloc(sizeof(OrgContact));

		contact->link.role = xml_attribute(element, "type");
		contact->link.role_name = unless_empty(xml_attribute(element, "typeName"));
		contact->link.target = xml_token(element);
		contact->external = external;
		contacts = lappend(contacts, contact);
	}
	return contacts;
}
