/*
 * The triggers that run before a row is written. They hold commands and an operator's SQL to the
 * same invariants, and complete the operator's change with what follows from it.
 */
#include "postgres.h"

#include "mb/pg_wchar.h"
#include "utils/array.h"
#include "utils/timestamp.h"

#include "pg/function.h"
#include "registry/address.h"
#include "registry/auth_info.h"
#include "registry/contact.h"
#include "registry/domain.h"
#include "registry/guard.h"
#include "registry/host.h"
#include "registry/roid.h"
#include "registry/status.h"
#include "registry/transfer.h"
#include "types/domain_name.h"

PG_FUNCTION_INFO_V1(epp_guard_domain);
PG_FUNCTION_INFO_V1(epp_guard_host);
PG_FUNCTION_INFO_V1(epp_guard_contact);

static void
check_time(TimestampTz time, const char *column)
{
	if (time < FIRST_TIME || time >= END_OF_TIME)
		refuse(EPP_VALUE_RANGE, "%s must lie in the years 1 to 9999", column);
}

static void
check_times_and_lists(const Row *row)
{
	for (int i = 0; i < row->columns->natts; i++)
	{
		Form_pg_attribute column = TupleDescAttr(row->columns, i);
		Datum value = row->values[i];

		if (row->nulls[i])
			continue;
		if (column->atttypid == TIMESTAMPTZOID)
			check_time(DatumGetTimestampTz(value), NameStr(column->attname));
		if (column->atttypid != TEXTARRAYOID && column->atttypid != INETARRAYOID)
			continue;

		ArrayType *array = DatumGetArrayTypeP(value);

		if (ARR_NDIM(array) > 1 || array_contains_nulls(array))
			refuse(EPP_VALUE_SYNTAX, "%s must be a list without NULLs", NameStr(column->attname));
	}
}

static void
check_token(const char *text, const char *column, int max_chars)
{
	if (text != NULL &&
		(!xml_is_token(text) || pg_mbstrlen(text) < 3 || pg_mbstrlen(text) > max_chars))
		refuse(EPP_VALUE_SYNTAX, "%s must be a token of 3 to %d characters", column, max_chars);
}

static void
check_id(const char *id, const char *column)
{
	check_token(id, column, 16);
}

static void
require_column(const Row *row, const char *column)
{
	if (row_is_null(row, column))
		ereport(ERROR, errcode(ERRCODE_NOT_NULL_VIOLATION), errmsg("%s cannot be NULL", column));
}

static void
check_object(const Object *object)
{
	if (!roid_is_valid(object->roid))
		refuse(EPP_VALUE_SYNTAX, "\"%s\" is not a ROID", object->roid);
	if (object->auth_hash != NULL && !auth_hash_is_valid(object->auth_hash))
		refuse(EPP_VALUE_SYNTAX, "auth_hash must be NULL, or a salt and a SHA-256 of 48 bytes");
	check_id(object->created_by, "created_by");
	check_id(object->updated_by, "updated_by");
	check_id(object->transfer.gaining, "transfer_to");
	check_id(object->transfer.losing, "transfer_from");
	statuses_check(object);
	transfer_check(object);
}

static void
keep_column(const Change *change, const char *column)
{
	if (row_changed(change->old, change->new, column))
		refuse(EPP_POLICY_ERROR, "the column %s cannot be changed", column);
}

/* A row without a ROID comes neither from a command nor from a dump. */
static bool
complete_new_row(Row *row, const ObjectKind *kind)
{
	if (!row_is_null(row, "roid"))
		return false;

	row_set(row, "roid", val_text(roid_new(kind->roid_letter)));
	if (row_is_null(row, "created_by"))
		row_set(row, "created_by", row_value(row, "registrar"));
	if (row_is_null(row, "created_at"))
		row_set(row, "created_at", val_time(clock_now()));
	return true;
}

/* Taking the status away or moving the object ends its pending transfer. */
static void
amend_transfer(const Change *change, Object *object, bool moved)
{
	keep_column(change, "transfer_status");
	keep_column(change, "transfer_to");
	keep_column(change, "transfer_from");
	if (moved)
		row_set(change->new, "auth_hash", val_null(BYTEAOID));
	if (!transfer_is_pending(object) || (status_has(object, PENDING_TRANSFER) && !moved))
		return;

	status_clear(object, PENDING_TRANSFER);
	row_set(change->new, "transfer_status", val_text(TRANSFER_SERVER_CANCELLED));
	row_set(change->new, "transfer_action_at", val_time(clock_now()));
}

static void
amend_object(const Change *change, const ObjectKind *kind)
{
	Row *row = change->new;
	Object object = row_object(row, kind);
	bool moved = row_changed(change->old, row, "registrar");

	keep_column(change, "roid");
	require_column(row, "statuses");
	statuses_tidy(&object);
	if (kind->transferable)
		amend_transfer(change, &object, moved);
	row_set(row, "statuses", val_texts(object.statuses));
	row_set(row, "status_notes", val_texts(object.notes));
	if (moved)
		row_set(row, "transferred_at", val_time(clock_now()));

	if (rows_differ(change->old, row) && !row_changed(change->old, row, "updated_at") &&
		!row_changed(change->old, row, "updated_by"))
	{
		row_set(row, "updated_by", val_text(NULL));
		row_set(row, "updated_at", val_time(clock_now()));
	}
}

/* What one table adds to the steps that all three take. */
typedef struct Guard
{
	const ObjectKind *kind;
	void (*complete)(Row *row);          /* a row that an operator inserts */
	void (*amend)(const Change *change); /* an operator's update */
	void (*check)(const Change *change, const Object *object);
} Guard;

static Datum
run_guard(FunctionCallInfo fcinfo, const Guard *guard)
{
	Change change = trigger_change(fcinfo);
	const ObjectKind *kind = guard->kind;

	if (change.new == NULL)
		elog(ERROR, "the guard of a %s must fire for an inserted or updated row", kind->name);
	require_column(change.new, kind->key);
	require_column(change.new, "registrar");
	check_times_and_lists(change.new);

	if (change.old == NULL)
	{
		if (complete_new_row(change.new, kind) && guard->complete != NULL)
			guard->complete(change.new);
	}
	else if (!query_in_progress())
	{
		amend_object(&change, kind);
		guard->amend(&change);
	}

	const Object *object = kind->of_row(change.new);

	check_object(object);
	guard->check(&change, object);
	return trigger_result(&change);
}

static void
complete_domain(Row *row)
{
	const char *name = row_text(row, "name");
	const Zone *zone = zone_of_domain(name);

	if (zone == NULL || zone->external)
		refuse(EPP_POLICY_ERROR, "%s is not in a built-in zone", name);
	row_set(row, "zone", val_name(zone->name));
}

static void
set_deletion(Row *row, const Deletion *deletion)
{
	row_set(row, "deleted_at", val_time(deletion->at));
	row_set(row, "redemption_ends_at", val_time(deletion->redemption_ends_at));
	row_set(row, "restore_ends_at", val_time(deletion->restore_ends_at));
	row_set(row, "purge_at", val_time(deletion->purge_at));
	row_set(row, "delete_cltrid", val_text(deletion->cltrid));
	row_set(row, "delete_svtrid", val_text(deletion->svtrid));
}

/* Setting pendingDelete begins the redemption period, and taking it away restores the domain. */
static void
amend_domain(const Change *change)
{
	keep_column(change, "name");
	keep_column(change, "zone");
	keep_column(change, "transfer_period");
	require_column(change->new, "expires_at");

	Domain *domain = (Domain *) domain_kind.of_row(change->new);
	bool was_deleted = !row_is_null(change->old, "deleted_at");

	if (text_is(domain->object.transfer.status, TRANSFER_SERVER_CANCELLED))
		row_set(change->new, "transfer_expires_at", val_time(NO_TIME));
	if (status_has(&domain->object, PENDING_DELETE) == was_deleted)
		return;

	if (was_deleted)
		domain->deletion = NO_DELETION;
	else
		domain_begin_redemption(domain, clock_now());
	row_set(change->new, "expires_at", val_time(domain->expires_at));
	set_deletion(change->new, &domain->deletion);
}

static void
check_deletion(const Domain *domain)
{
	const Deletion *deletion = &domain->deletion;
	bool deleted = status_has(&domain->object, PENDING_DELETE);

	if ((deletion->at != NO_TIME) != deleted || (deletion->purge_at != NO_TIME) != deleted ||
		(deletion->redemption_ends_at != NO_TIME) != deleted ||
		(deletion->restore_ends_at != NO_TIME && !deleted))
		refuse(EPP_POLICY_ERROR, "the dates of a deletion must go with the status pendingDelete");
	if (deleted &&
		deletion->purge_at < Max(deletion->redemption_ends_at, deletion->restore_ends_at))
		refuse(EPP_POLICY_ERROR, "%s cannot be purged while it can be restored", domain->object.id);
	check_token(deletion->cltrid, "delete_cltrid", 64);
	check_token(deletion->svtrid, "delete_svtrid", 64);
}

static void
check_domain_data(const Domain *domain)
{
	const Object *object = &domain->object;

	if (domain->zone == NULL || !text_is(name_parent(object->id), domain->zone))
		refuse(EPP_POLICY_ERROR, "%s must be one label under its zone", object->id);
	dnssec_check(&domain->dnssec);
	check_deletion(domain);
}

static void
check_domain(const Change *change, const Object *object)
{
	const Domain *domain = (const Domain *) object;

	check_domain_data(domain);
	row_set(change->new, "due_at", val_time(domain_due_at(domain)));
}

void
guard_new_domain(const Domain *domain)
{
	check_time(domain->object.created_at, "created_at");
	check_time(domain->expires_at, "expires_at");
	check_object(&domain->object);
	check_domain_data(domain);
}

Datum
epp_guard_domain(PG_FUNCTION_ARGS)
{
	static const Guard guard = {&domain_kind, complete_domain, amend_domain, check_domain};

	return run_guard(fcinfo, &guard);
}

static void
place_host(Row *row)
{
	const char *domain = host_lock_domain(row_text(row, "name"), row_text(row, "registrar"));

	row_set(row, "domain", val_name(domain));
}

static void
amend_host(const Change *change)
{
	if (row_changed(change->old, change->new, "name") ||
		row_changed(change->old, change->new, "domain") ||
		row_changed(change->old, change->new, "registrar"))
		place_host(change->new);
}

static void
check_host(const Change *change, const Object *object)
{
	const Host *host = (const Host *) object;

	/* RFC 5732, section 3.2.1: addresses are only for glue. */
	if (host->domain == NULL && host->addresses != NIL)
		refuse(EPP_POLICY_ERROR, "host %s is outside this registry's zones, so it takes no address",
			   object->id);
	addresses_check(host->addresses);
	if (change->old != NULL)
		host_keep_glue((const Host *) host_kind.of_row(change->old), host);
}

Datum
epp_guard_host(PG_FUNCTION_ARGS)
{
	static const Guard guard = {&host_kind, place_host, amend_host, check_host};

	return run_guard(fcinfo, &guard);
}

static void
amend_contact(const Change *change)
{
	keep_column(change, "id");
}

static void
check_contact(const Change *change, const Object *object)
{
	check_id(object->id, "id");
	contact_check_data((const Contact *) object);
}

Datum
epp_guard_contact(PG_FUNCTION_ARGS)
{
	static const Guard guard = {&contact_kind, NULL, amend_contact, check_contact};

	return run_guard(fcinfo, &guard);
}
