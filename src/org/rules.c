/*
 * The state machine of RFC 8543, section 3, as triggers.
 *
 * What one row must satisfy is checked before it is written, also in a restore. What concerns other
 * rows is checked after the statement, so that one statement can move or delete a whole family.
 */
#include "postgres.h"

#include "mb/pg_wchar.h"

#include "org/links.h"
#include "org/org.h"
#include "org/review.h"
#include "org/rules.h"
#include "pg/function.h"
#include "pg/query.h"
#include "policy/server.h"
#include "registry/roid.h"

/* Each list ends with NULL. */
static const char *const settable_statuses[] = {"hold",
												"terminated",
												"pendingCreate",
												"pendingUpdate",
												"pendingDelete",
												"clientLinkProhibited",
												"serverLinkProhibited",
												"clientUpdateProhibited",
												"serverUpdateProhibited",
												"clientDeleteProhibited",
												"serverDeleteProhibited",
												NULL};
static const char *const settable_role_statuses[] = {"clientLinkProhibited", "serverLinkProhibited",
													 NULL};
static const char *const contact_types[] = {"admin", "tech", "billing", "abuse", "custom", NULL};

/* Section 3.4 */
static const char *const exclusive_statuses[][2] = {
	{"hold", "terminated"},
	{"pendingCreate", "hold"},
	{"pendingCreate", "terminated"},
	{"pendingCreate", "pendingUpdate"},
	{"pendingCreate", "pendingDelete"},
	{"pendingUpdate", "pendingDelete"},
	{"pendingDelete", "clientDeleteProhibited"},
	{"pendingDelete", "serverDeleteProhibited"},
};

static bool
is_one_of(const char *text, const char *const *choices)
{
	while (*choices != NULL && !text_is(*choices, text))
		choices++;
	return *choices != NULL;
}

static bool
is_token(const char *text, int min_chars, int max_chars)
{
	int length = pg_mbstrlen(text);

	return xml_is_token(text) && length >= min_chars && length <= max_chars;
}

static void
check_token(const char *text, int min_chars, int max_chars, const char *what)
{
	if (text == NULL)
		refuse(EPP_PARAMETER_MISSING, "%s is missing", what);
	if (!is_token(text, min_chars, max_chars))
		refuse(EPP_VALUE_SYNTAX, "%s must be %d to %d characters without stray white space", what,
			   min_chars, max_chars);
}

static void
check_statuses(const List *statuses, const char *const *settable, const char *owner)
{
	List *seen = NIL;

	for_each_item(char, status, statuses)
	{
		if (text_is(status, "ok") || text_is(status, "linked"))
			refuse(EPP_POLICY_ERROR, "status %s is derived, and cannot be set", status);
		if (!is_one_of(status, settable))
			refuse(EPP_POLICY_ERROR, "\"%s\" is not a status of %s", status, owner);
		if (list_has_string(seen, status))
			refuse(EPP_POLICY_ERROR, "status %s is set twice", status);
		seen = lappend(seen, status);
	}

	for (size_t i = 0; i < lengthof(exclusive_statuses); i++)
	{
		const char *const *pair = exclusive_statuses[i];

		if (list_has_string(statuses, pair[0]) && list_has_string(statuses, pair[1]))
			refuse(EPP_POLICY_ERROR, "statuses %s and %s cannot be combined", pair[0], pair[1]);
	}
}

static void
refuse_role(const OrgRole *role)
{
	refuse(EPP_POLICY_ERROR, "the role \"%s\" is not offered", text_clip(role->type, 255));
}

static void
check_roles(const Org *org)
{
	/* Section 3.2 */
	if (org->roles == NIL)
		refuse(EPP_POLICY_ERROR, "organization \"%s\" must have at least one role", org->id);
	org_limit_list(list_length(org->roles), "roles");

	for_each_item(const OrgRole, role, org->roles)
	{
		if (role->type == NULL)
			refuse(EPP_PARAMETER_MISSING, "a role's type is missing");
		if (!is_token(role->type, 1, 255))
			refuse_role(role);
		if (org_find_role(org->roles, role->type) != role)
			refuse(EPP_POLICY_ERROR, "organization \"%s\" already has the role \"%s\"", org->id,
				   role->type);
		check_statuses(role->statuses, settable_role_statuses, "a role");
		if (role->id != NULL)
			check_token(role->id, 1, 255, "a role's id");
	}
}

static void
check_contacts(const Org *org)
{
	List *seen = NIL;

	org_limit_list(list_length(org->contacts), "contacts");
	for_each_item(OrgContact, contact, org->contacts)
	{
		if (!is_one_of(contact->link.role, contact_types))
			refuse(EPP_VALUE_SYNTAX,
				   "a contact's type must be admin, tech, billing, abuse or custom");
		if (contact->link.role_name != NULL)
			check_token(contact->link.role_name, 1, 255, "a contact's type name");
		check_token(contact->link.target, 3, 16, "a contact's id");
		seen = links_with(seen, &contact->link);
	}
}

static void
check_details(const Org *org)
{
	const Postal *forms[] = {org->details.postal_int, org->details.postal_loc};

	details_check(&org->details);
	for (size_t i = 0; i < lengthof(forms); i++)
	{
		if (forms[i] != NULL && forms[i]->org != NULL)
			refuse(EPP_VALUE_SYNTAX, "an organization's postal info has a name but no \"org\"");
	}
}

static void
check_org(const Org *org)
{
	check_token(org->id, 3, 16, "an organization's id");
	if (org->roid != NULL && !roid_is_valid(org->roid))
		refuse(EPP_VALUE_SYNTAX, "\"%s\" is not a ROID", org->roid);
	if (text_is(org->parent, org->id))
		refuse(EPP_POLICY_ERROR, "organization \"%s\" cannot be its own parent", org->id);

	check_statuses(org->statuses, settable_statuses, "an organization");
	check_roles(org);
	check_contacts(org);
	check_details(org);
}

void
org_require_offered_roles(const List *roles, const List *held)
{
	for_each_item(const OrgRole, role, roles)
	{
		if (org_find_role(held, role->type) == NULL &&
			!list_has_string(server_settings()->org_roles, role->type))
			refuse_role(role);
	}
}

static void
fill_default(Row *row, const char *column, Value value)
{
	if (row_is_null(row, column))
		row_set(row, column, value);
}

/* Instead of an insert into epp.org: what holds of a new organization but not of a restored one. */
PG_FUNCTION_INFO_V1(epp_org_create);
Datum
epp_org_create(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);
	Row *row = change.new;
	const char *sponsor = row_text(row, "registrar");

	if (row_is_null(row, "roid"))
		row_set(row, "roid", val_text(roid_new('O')));
	fill_default(row, "created_by", val_text(sponsor != NULL ? sponsor : "registry"));
	fill_default(row, "created_at", val_time(clock_now()));
	fill_default(row, "statuses", val_texts(NIL));
	fill_default(row, "roles", val_org_roles(NIL));
	fill_default(row, "contacts", val_org_contacts(NIL));

	const Org *org = org_of_row(row);

	sql_run("INSERT INTO epp_internal.org VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10,"
			" $11, $12, $13, $14, $15, $16, $17, $18, $19)",
			val_text(org->id), ORG_VALUES(org));
	org_require_offered_roles(org->roles, NIL);
	if (org->parent != NULL)
		org_lock_open(org->parent, NULL);
	links_create((Owner){OWNER_ORG, org->id}, org_contact_links(org));
	return trigger_result(&change);
}

static bool
any_column_changed(const Change *change)
{
	TupleDesc columns = change->new->columns;

	for (int i = 0; i < columns->natts; i++)
	{
		const FormData_pg_attribute *column = TupleDescAttr(columns, i);

		if (!column->attisdropped &&
			row_changed(change->old, change->new, NameStr(column->attname)))
			return true;
	}
	return false;
}

/* Section 4.3: while an action waits, the status shows it. */
static void
keep_pending_status(const Change *change)
{
	const char *status = review_status(row_text(change->old, "id"));
	List *statuses = row_texts(change->new, "statuses");

	if (status != NULL && !list_has_string(statuses, status))
		row_set(change->new, "statuses", val_texts(lappend(statuses, pstrdup(status))));
}

static void
prepare_update(const Change *change)
{
	if (row_changed(change->old, change->new, "id") ||
		row_changed(change->old, change->new, "roid"))
		refuse(EPP_POLICY_ERROR, "an organization's id and ROID cannot change");

	if (row_changed(change->old, change->new, "statuses"))
		keep_pending_status(change);

	if (!query_in_progress() && !row_changed(change->old, change->new, "updated_at") &&
		any_column_changed(change))
		row_set(change->new, "updated_at", val_time(clock_now()));
}

PG_FUNCTION_INFO_V1(epp_org_before_row);
Datum
epp_org_before_row(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);

	if (change.new == NULL)
		review_end(row_text(change.old, "id"));
	else
	{
		if (change.old != NULL)
			prepare_update(&change);
		check_org(org_of_row(change.new));
	}
	return trigger_result(&change);
}

static void
require_unlinked(const char *id, const char *done)
{
	if (org_is_linked(id))
		refuse(EPP_ASSOCIATION_PROHIBITS, "organization \"%s\" is linked, and cannot be %s", id,
			   done);
}

/* Section 3.6 */
static void
check_new_parent(const Org *org)
{
	/* The statement's trigger has the lock, unless another trigger changed the parent. */
	org_lock_tree();
	org_lock_open(org->parent, NULL);
	if (org_is_own_ancestor(org->id))
		refuse(EPP_POLICY_ERROR, "parent \"%s\" would make a loop with organization \"%s\"",
			   org->parent, org->id);
}

static void
check_changed_roles(const Org *old, const Org *new)
{
	org_require_offered_roles(new->roles, old->roles);
	for_each_item(const OrgRole, role, old->roles)
	{
		if (org_find_role(new->roles, role->type) == NULL &&
			org_role_is_linked(old->id, role->type))
			refuse(EPP_ASSOCIATION_PROHIBITS,
				   "role \"%s\" of organization \"%s\" is linked, and cannot be removed",
				   role->type, old->id);
	}
}

static void
check_update(const Change *change)
{
	const Org *old = org_of_row(change->old);
	const Org *new = org_of_row(change->new);

	if (new->parent != NULL && !text_is(old->parent, new->parent))
		check_new_parent(new);
	if (list_has_string(new->statuses, "terminated"))
		require_unlinked(new->id, "terminated");
	check_changed_roles(old, new);
	if (row_changed(change->old, change->new, "contacts"))
		links_replace((Owner){OWNER_ORG, new->id}, org_contact_links(new));
}

PG_FUNCTION_INFO_V1(epp_org_after_row);
Datum
epp_org_after_row(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);

	if (change.new == NULL)
		require_unlinked(row_text(change.old, "id"), "deleted");
	else
		check_update(&change);
	return trigger_result(&change);
}

/* Before a statement that sets parents, and so before it locks any row. */
PG_FUNCTION_INFO_V1(epp_org_lock_tree);
Datum
epp_org_lock_tree(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);

	org_lock_tree();
	return trigger_result(&change);
}
