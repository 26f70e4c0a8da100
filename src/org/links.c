/*
 * Links to organizations: who may make one, and whether there are any.
 */
#include "postgres.h"

#include "catalog/namespace.h"
#include "catalog/pg_class_d.h"
#include "storage/lmgr.h"
#include "utils/lsyscache.h"

#include "org/links.h"
#include "org/org.h"
#include "pg/function.h"
#include "pg/probe.h"
#include "pg/query.h"
#include "pg/refusal.h"
#include "types/domain_name.h"

#define MAX_ID 255

/* RFC 8543, sections 3.4 and 3.5 */
static const char *const closed_to_links[] = {"hold",
											  "terminated",
											  "pendingCreate",
											  "pendingDelete",
											  "clientLinkProhibited",
											  "serverLinkProhibited",
											  NULL};

static void
require_open(const Row *row, const char *id, const char *type)
{
	if (row == NULL)
		org_refuse_unknown(id);

	const char *status = org_status_among(row_texts(row, "statuses"), closed_to_links);

	if (status != NULL)
		refuse(EPP_STATUS_PROHIBITS, "organization \"%s\" has status %s, and takes no new link", id,
			   status);
	if (type == NULL)
		return;

	const OrgRole *role = org_find_role(org_roles_of_row(row), type);

	if (role == NULL)
		refuse(EPP_POLICY_ERROR, "organization \"%s\" does not have the role \"%s\"", id, type);

	status = org_status_among(role->statuses, closed_to_links);
	if (status != NULL)
		refuse(EPP_STATUS_PROHIBITS,
			   "role \"%s\" of organization \"%s\" has status %s, and takes no new link", type, id,
			   status);
}

void
org_check_open(const char *id, const char *role)
{
	require_open(
		sql_row("SELECT statuses, roles FROM epp_internal.org WHERE id = $1", val_text(id)), id,
		role);
}

void
org_lock_open(const char *id, const char *role)
{
	require_open(sql_row("SELECT statuses, roles FROM epp_internal.org WHERE id = $1 FOR SHARE",
						 val_text(id)),
				 id, role);
}

bool
org_role_is_linked(const char *id, const char *role)
{
	return sql_latest_row("SELECT FROM epp_internal.org_reference"
						  " WHERE org = $1 AND role = $2 LIMIT 1",
						  val_text(id), val_text(role)) != NULL;
}

bool
org_has_children(const char *id)
{
	return sql_latest_row("SELECT FROM epp_internal.org WHERE parent = $1 LIMIT 1", val_text(id)) !=
		   NULL;
}

bool
org_is_linked(const char *id)
{
	return org_has_children(id) || sql_latest_row("SELECT FROM epp_internal.org_reference"
												  " WHERE org = $1 ORDER BY role LIMIT 1",
												  val_text(id)) != NULL;
}

/* A lock on the table would stop every writer, and any role could take an advisory lock. */
void
org_lock_tree(void)
{
	Oid table = get_relname_relid("org", get_namespace_oid("epp_internal", false));

	LockDatabaseObject(RelationRelationId, table, 0, ExclusiveLock);
}

/* UNION ends the walk at any loop, also one above the organization. */
bool
org_is_own_ancestor(const char *id)
{
	return sql_latest_row("WITH RECURSIVE ancestor (id) AS ("
						  "    SELECT parent FROM epp_internal.org WHERE id = $1"
						  "    UNION"
						  "    SELECT (SELECT parent FROM epp_internal.org WHERE id = ancestor.id)"
						  "    FROM ancestor"
						  ") SELECT FROM ancestor WHERE id = $1 LIMIT 1",
						  val_text(id)) != NULL;
}

/* Every create, info and purge asks this, and most objects have none. */
static bool
references_exist(Referrer referrer)
{
	Probe *probe = probe_open("epp_internal", "org_reference_one_per_role");
	const Row *row = probe_find(probe, referrer.name);

	while (row != NULL && !text_is(row_text(row, "kind"), referrer.kind))
		row = probe_next(probe);

	bool found = row != NULL;

	probe_close(probe);
	return found;
}

List *
references_of(Referrer referrer)
{
	List *references = NIL;

	if (!references_exist(referrer))
		return NIL;

	for_each_row(row, sql_rows("SELECT role, org FROM epp_internal.org_reference"
							   " WHERE name = $1 AND kind = $2 ORDER BY role",
							   val_text(referrer.name), val_text(referrer.kind)))
	{
		Reference *reference = palloc(sizeof(Reference));

		*reference = (Reference){row_text(row, "role"), row_text(row, "org")};
		references = lappend(references, reference);
	}
	return references;
}

void
reference_add(Referrer referrer, const Reference *reference)
{
	org_lock_open(reference->org, reference->role);
	sql_run("INSERT INTO epp_internal.org_reference (kind, name, role, org)"
			" VALUES ($1, $2, $3, $4)",
			val_text(referrer.kind), val_text(referrer.name), val_text(reference->role),
			val_text(reference->org));
}

void
reference_change(Referrer referrer, const Reference *reference)
{
	sql_run("UPDATE epp_internal.org_reference SET org = $4"
			" WHERE kind = $1 AND name = $2 AND role = $3",
			val_text(referrer.kind), val_text(referrer.name), val_text(reference->role),
			val_text(reference->org));
}

void
reference_remove(Referrer referrer, const char *role)
{
	sql_run("DELETE FROM epp_internal.org_reference WHERE kind = $1 AND name = $2 AND role = $3",
			val_text(referrer.kind), val_text(referrer.name), val_text(role));
}

void
references_end(Referrer referrer)
{
	if (references_exist(referrer))
		sql_run("DELETE FROM epp_internal.org_reference WHERE kind = $1 AND name = $2",
				val_text(referrer.kind), val_text(referrer.name));
}

void
references_move(Referrer from, Referrer to)
{
	if (text_is(from.kind, to.kind) && text_is(from.name, to.name))
		return;

	references_end(to);
	if (references_exist(from))
		sql_run("UPDATE epp_internal.org_reference SET kind = $3, name = $4"
				" WHERE kind = $1 AND name = $2",
				val_text(from.kind), val_text(from.name), val_text(to.kind), val_text(to.name));
}

static const char *
required_text(const Row *row, const char *column)
{
	const char *value = row_text(row, column);

	if (value == NULL || value[0] == '\0')
		refuse(EPP_PARAMETER_MISSING, "a reference to an organization needs its \"%s\"", column);
	return value;
}

/* Instead of an insert into epp.org_reference. A restore fills the table behind it. */
PG_FUNCTION_INFO_V1(epp_org_reference_insert);
Datum
epp_org_reference_insert(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);
	Referrer referrer = {required_text(change.new, "kind"), required_text(change.new, "name")};
	Reference reference = {required_text(change.new, "role"), required_text(change.new, "org")};

	if (text_is(referrer.kind, "domain") || text_is(referrer.kind, "host"))
	{
		const char *problem = NULL;
		const char *name = name_parse(referrer.name, &problem);

		if (name == NULL)
			refuse(EPP_VALUE_SYNTAX, "\"%s\" is not a valid name: %s", referrer.name, problem);
		referrer.name = name;
		row_set(change.new, "name", val_text(name));
	}
	else if (!text_is(referrer.kind, "contact") && !text_is(referrer.kind, "application"))
		refuse(EPP_VALUE_SYNTAX, "kind \"%s\" is not domain, host, contact or application",
			   referrer.kind);
	else if (!text_is(xml_fit_token(referrer.name, MAX_ID), referrer.name))
		refuse(EPP_VALUE_SYNTAX, "an id must be at most %d characters without stray white space",
			   MAX_ID);

	reference_add(referrer, &reference);
	return trigger_result(&change);
}

/* Before a reference is given another organization or role, which makes it a new link. */
PG_FUNCTION_INFO_V1(epp_org_reference_update);
Datum
epp_org_reference_update(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);

	if (row_changed(change.old, change.new, "org") || row_changed(change.old, change.new, "role"))
		org_lock_open(required_text(change.new, "org"), required_text(change.new, "role"));
	return trigger_result(&change);
}
