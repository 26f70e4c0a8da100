/*
 * What links an organization: its children, and the references of RFC 8544.
 *
 * A new link share-locks the organization's row, so links do not wait for each other, and a change
 * to the organization waits for them. The change then looks for links under the latest snapshot,
 * which makes the rules hold at every isolation level.
 */
#ifndef EPP_ORG_LINKS_H
#define EPP_ORG_LINKS_H

#include "pg/list.h"

/* What refers to an organization. It need not be in the built-in registry's tables. */
typedef struct Referrer
{
	const char *kind; /* "domain", "host", "contact" or "application" */
	const char *name;
} Referrer;

typedef struct Reference
{
	const char *role;
	const char *org;
} Reference;

/*
 * Refuses unless an organization takes a new link in a role or, for NULL, a new child. The second
 * also keeps that true until the transaction ends.
 */
extern void org_check_open(const char *id, const char *role);
extern void org_lock_open(const char *id, const char *role);

/* These take one index look-up or two, however many links there are. */
extern bool org_role_is_linked(const char *id, const char *role);
extern bool org_has_children(const char *id);
extern bool org_is_linked(const char *id);

/*
 * Two changes of parent can close a loop without touching a common row, so they take turns. This
 * comes before the lock on any organization.
 */
extern void org_lock_tree(void);
extern bool org_is_own_ancestor(const char *id);

/* A list of Reference, in the order of their roles. */
extern List *references_of(Referrer referrer);

extern void reference_add(Referrer referrer, const Reference *reference);
extern void reference_change(Referrer referrer, const Reference *reference);
extern void reference_remove(Referrer referrer, const char *role);
extern void references_end(Referrer referrer);

/* They are no new links, so they move whatever their organizations now forbid. */
extern void references_move(Referrer from, Referrer to);

#endif
