/*
 * Who uses a contact or host. The table epp_internal.link alone decides `linked`, and its foreign
 * keys keep what is linked from being deleted.
 *
 * A module that owns links adds a foreign key, ON DELETE CASCADE, from the table's column
 * `application` or `org` to its own table.
 */
#ifndef EPP_REGISTRY_LINK_H
#define EPP_REGISTRY_LINK_H

#include "pg/list.h"

/* The role of a host. Every other role is a contact's. */
#define ROLE_NAME_SERVER "ns"
#define ROLE_REGISTRANT "registrant"

#define MAX_LINKS 100

typedef enum OwnerKind
{
	OWNER_DOMAIN,
	OWNER_APPLICATION,
	OWNER_ORG
} OwnerKind;

typedef struct Owner
{
	OwnerKind kind;
	const char *id;
	const char *applicant; /* the sponsor of an application, else NULL */
} Owner;

typedef struct Link
{
	const char *role;      /* "admin", "tech" and so on */
	const char *role_name; /* the typeName of an organization's contact, else NULL */
	const char *target;    /* a contact's id, or a host's name in its stored form */
} Link;

extern Link *link_new(const char *role, const char *role_name, const char *target);

/* Change a List of Link in memory. They refuse with 2306 what is present, absent or too many. */
extern List *links_with(List *links, Link *link);
extern List *links_without(List *links, const Link *link);

/* The ids or names that have a role. */
extern List *links_in_role(const List *links, const char *role);

/* An owner's links, in the order in which they were made. */
extern List *links_load(Owner owner);

/*
 * Stores the links of a new owner, or makes them all that a locked owner has; NIL drops them all.
 * A contact or host that does not exist is refused with 2303.
 */
extern void links_create(Owner owner, const List *links);
extern void links_replace(Owner owner, const List *links);

extern bool contact_is_linked(const char *id);
extern bool host_is_linked(const char *roid);

/* Whether a domain or application of any other registrar uses a locked host. */
extern bool host_serves_others(const char *roid, const char *registrar);

#endif
