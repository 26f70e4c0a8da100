/*
 * The link table. A link takes a key-share lock on its contact or host, so it waits only for a
 * command that is changing or deleting that very object.
 */
#include "postgres.h"

#include "pg/query.h"
#include "pg/refusal.h"
#include "pg/text.h"
#include "registry/link.h"
#include "types/domain_name.h"

#define SELECT_LINKS(owner)                                                                        \
	{                                                                                              \
		"SELECT role, role_name, position,"                                                        \
		"       coalesce(contact, (SELECT name::text FROM epp.host WHERE roid = host)) AS target"  \
		"  FROM epp_internal.link WHERE " owner " = $1 ORDER BY position"                          \
	}

#define DELETE_LINK(owner)                                                                         \
	{                                                                                              \
		"DELETE FROM epp_internal.link WHERE " owner " = $1 AND position = $2"                     \
	}

static SavedQuery select_links[] = {
	[OWNER_DOMAIN] = SELECT_LINKS("link.domain"),
	[OWNER_APPLICATION] = SELECT_LINKS("application"),
	[OWNER_ORG] = SELECT_LINKS("org"),
};

static SavedQuery delete_link[] = {
	[OWNER_DOMAIN] = DELETE_LINK("domain"),
	[OWNER_APPLICATION] = DELETE_LINK("application"),
	[OWNER_ORG] = DELETE_LINK("org"),
};

Link *
link_new(const char *role, const char *role_name, const char *target)
{
	Link *link = palloc(sizeof(Link));

	*link = (Link){role, role_name, target};
	return link;
}

static bool
is_to_host(const Link *link)
{
	return strcmp(link->role, ROLE_NAME_SERVER) == 0;
}

static char *
describe(const Link *link)
{
	if (is_to_host(link))
		return psprintf("name server %s", link->target);
	return psprintf("%s contact %s", link->role, link->target);
}

static Link *
find_link(const List *links, const Link *wanted)
{
	for_each_item(Link, link, links)
	{
		if (text_is(link->role, wanted->role) && text_is(link->role_name, wanted->role_name) &&
			text_is(link->target, wanted->target))
			return link;
	}
	return NULL;
}

List *
links_with(List *links, Link *link)
{
	if (find_link(links, link) != NULL)
		refuse(EPP_POLICY_ERROR, "%s is already present", describe(link));
	if (list_length(links) >= MAX_LINKS)
		refuse(EPP_POLICY_ERROR, "an object can have at most %d contacts and name servers",
			   MAX_LINKS);
	return lappend(links, link);
}

List *
links_without(List *links, const Link *link)
{
	Link *found = find_link(links, link);

	if (found == NULL)
		refuse(EPP_POLICY_ERROR, "%s is not present, so it cannot be removed", describe(link));
	return list_delete_ptr(links, found);
}

List *
links_in_role(const List *links, const char *role)
{
	List *targets = NIL;

	for_each_item(const Link, link, links)
	{
		if (strcmp(link->role, role) == 0)
			targets = lappend(targets, unconstify(char *, link->target));
	}
	return targets;
}

static Value
val_owner(Owner owner)
{
	return owner.kind == OWNER_DOMAIN ? val_name(owner.id) : val_text(owner.id);
}

static List *
stored_links(Owner owner)
{
	return query_rows(&select_links[owner.kind], VALUE_LIST(val_owner(owner)));
}

static Link *
row_link(const Row *row)
{
	return link_new(row_text(row, "role"), row_text(row, "role_name"), row_text(row, "target"));
}

List *
links_load(Owner owner)
{
	List *links = NIL;

	for_each_row(row, stored_links(owner))
		links = lappend(links, row_link(row));
	return links;
}

/* Locks the contact or host, and returns the key by which the table knows it. */
static const char *
lock_target(const Link *link)
{
	const char *kind = is_to_host(link) ? "host" : "contact";
	Row *row;

	if (is_to_host(link))
		row = sql_row("SELECT roid AS key, statuses FROM epp.host WHERE name = $1 FOR KEY SHARE",
					  val_name(link->target));
	else
		row = sql_row("SELECT id AS key, statuses FROM epp.contact WHERE id = $1 FOR KEY SHARE",
					  val_text(link->target));

	if (row == NULL)
		refuse(EPP_DOES_NOT_EXIST, "%s %s does not exist", kind, link->target);
	if (list_has_string(row_texts(row, "statuses"), "pendingDelete"))
		refuse(EPP_STATUS_PROHIBITS, "%s %s has the status pendingDelete", kind, link->target);
	return row_text(row, "key");
}

static void
insert_link(Owner owner, const Link *link, int position)
{
	const char *key = lock_target(link);

	sql_run("INSERT INTO epp_internal.link"
			"       (domain, application, org, applicant, role, role_name, contact, host, position)"
			" VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)",
			val_name(owner.kind == OWNER_DOMAIN ? owner.id : NULL),
			val_text(owner.kind == OWNER_APPLICATION ? owner.id : NULL),
			val_text(owner.kind == OWNER_ORG ? owner.id : NULL), val_text(owner.applicant),
			val_text(link->role), val_text(link->role_name),
			val_text(is_to_host(link) ? NULL : key), val_text(is_to_host(link) ? key : NULL),
			val_int(position));
}

void
links_create(Owner owner, const List *links)
{
	int position = 0;

	for_each_item(const Link, link, links)
		insert_link(owner, link, ++position);
}

void
links_replace(Owner owner, const List *links)
{
	List *kept = NIL;
	int last = 0;

	for_each_row(row, stored_links(owner))
	{
		Link *link = row_link(row);
		int position = (int) row_int(row, "position");

		if (find_link(links, link) == NULL)
			query_run(&delete_link[owner.kind], VALUE_LIST(val_owner(owner), val_int(position)));
		else
		{
			kept = lappend(kept, link);
			last = position;
		}
	}

	for_each_item(const Link, link, links)
	{
		if (find_link(kept, link) == NULL)
			insert_link(owner, link, ++last);
	}
}

bool
contact_is_linked(const char *id)
{
	return sql_row("SELECT FROM epp_internal.link WHERE contact = $1 LIMIT 1", val_text(id)) !=
		   NULL;
}

bool
host_is_linked(const char *roid)
{
	return sql_row("SELECT FROM epp_internal.link WHERE host = $1 LIMIT 1", val_text(roid)) != NULL;
}

bool
host_serves_others(const char *roid, const char *registrar)
{
	return sql_latest_row("SELECT FROM epp_internal.link"
						  " WHERE host = $1"
						  "   AND $2 <> coalesce(applicant, (SELECT registrar FROM epp.domain"
						  "                                   WHERE name = link.domain))"
						  " LIMIT 1",
						  val_text(roid), val_text(registrar)) != NULL;
}
