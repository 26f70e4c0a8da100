/*
 * What time does to a domain. Its row has one indexed due time, which its trigger keeps.
 */
#include "postgres.h"

#include "registry/domain.h"
#include "registry/transfer.h"
#include "types/domain_name.h"

TimestampTz
domain_due_at(const Domain *domain)
{
	const Deletion *deletion = &domain->deletion;

	if (domain_is_deleted(domain))
		return deletion->restore_ends_at != NO_TIME ? deletion->restore_ends_at
													: deletion->purge_at;
	if (transfer_is_pending(&domain->object))
		return Min(domain->object.transfer.action_at, domain->expires_at);
	return domain->expires_at;
}

static bool
next_domain(TimestampTz now, const DueItem *from, DueItem *item)
{
	Row *row = sql_row("SELECT * FROM epp.domain"
					   " WHERE (due_at, name) >= ($2, $3) AND due_at <= $1"
					   " ORDER BY due_at, name LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED",
					   val_time(now), val_time(from->at), val_name(from->key));

	if (row != NULL)
		*item = (DueItem){row_time(row, "due_at"), row_text(row, "name"), row};
	return row != NULL;
}

static void
run_domain(const DueItem *item)
{
	Domain *domain = (Domain *) domain_kind.of_row(item->row);
	Object *object = &domain->object;

	/* The due time is stale if the row was changed with its triggers off. */
	if (domain_due_at(domain) != item->at)
		domain_save(domain);
	else if (domain->deletion.restore_ends_at != NO_TIME)
	{
		domain->deletion.restore_ends_at = NO_TIME;
		domain_save(domain);
	}
	else if (domain_is_deleted(domain))
		domain_purge(domain);
	else if (transfer_is_pending(object) && object->transfer.action_at <= domain->expires_at)
		transfer_approve_unanswered(object);
	else
		domain_auto_renew(domain);
}

const DueWork domain_due_work[] = {{next_domain, run_domain}, {0}};
