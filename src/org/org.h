/*
 * An organization (RFC 8543) and its row in epp_internal.org. Storing one fires the triggers that
 * hold its rules.
 */
#ifndef EPP_ORG_ORG_H
#define EPP_ORG_ORG_H

#include "pg/row.h"
#include "registry/link.h"
#include "registry/postal.h"

typedef struct OrgRole
{
	const char *type;
	List *statuses;
	const char *id;
} OrgRole;

/* It begins with a Link, so that links_with() and links_without() serve a list of these. */
typedef struct OrgContact
{
	Link link;
	bool external; /* it is in another registry's tables, and has no row in the link table */
} OrgContact;

typedef struct Org
{
	const char *id;
	const char *roid;
	const char *registrar; /* NULL if the registry manages it */
	const char *parent;
	List *statuses; /* those that were set: never ok or linked */
	List *roles;    /* of OrgRole */
	Details details;
	const char *url;
	List *contacts; /* of OrgContact */
	const char *created_by;
	TimestampTz created_at;
	const char *updated_by;
	TimestampTz updated_at;
} Org;

/* The columns of epp.org from roid on, which epp.parse_org() has too. */
#define ORG_VALUES(org)                                                                            \
	val_text((org)->roid), val_text((org)->registrar), val_text((org)->parent),                    \
		val_texts((org)->statuses), val_org_roles((org)->roles), DETAILS_VALUES(&(org)->details),  \
		val_text((org)->url), val_org_contacts((org)->contacts), val_text((org)->created_by),      \
		val_time((org)->created_at), val_text((org)->updated_by), val_time((org)->updated_at)

extern Value val_org_roles(const List *roles);
extern Value val_org_contacts(const List *contacts);

extern Org *org_of_row(const Row *row);
extern List *org_roles_of_row(const Row *row);

/* The contacts that the built-in registry has, as Link. */
extern List *org_contact_links(const Org *org);

/* NULL if there is none. */
extern OrgRole *org_find_role(const List *roles, const char *type);

/* The first of `wanted`, which ends with NULL, that is among the statuses; else NULL. */
extern const char *org_status_among(const List *statuses, const char *const *wanted);

/* Refuses more roles or contacts than an organization or object can have. */
extern void org_limit_list(int count, const char *what);

/* Both refuse an unknown id with 2303. */
extern Org *org_load(const char *id);
extern Org *org_lock(const char *id);

#define org_refuse_unknown(id) refuse(EPP_DOES_NOT_EXIST, "organization \"%s\" does not exist", id)

/* The server fills in an absent ROID, creator and creation time. */
extern void org_insert(const Org *org);

/* Stores all that an update can change but the parent, which takes the tree's lock. */
extern void org_store(const Org *org);
extern void org_store_parent(const char *id, const char *parent);

extern void org_add_status(const char *id, const char *status);
extern void org_remove_status(const char *id, const char *status);
extern void org_delete(const char *id);

#endif
