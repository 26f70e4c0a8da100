/*
 * Deleting a domain, and what follows: redemption, restore and purge (RFC 3915).
 *
 * The period that a deleted domain is in is read off the clock, so it is right whenever
 * epp.run_due() last ran.
 */
#include "postgres.h"

#include "billing/grace.h"
#include "pg/ids.h"
#include "protocol/outcome.h"
#include "protocol/poll.h"
#include "registry/domain.h"
#include "registry/status.h"
#include "types/domain_name.h"

#define REDEMPTION_PERIOD "redemptionPeriod"
#define PENDING_RESTORE "pendingRestore"

static const Namespace rgp_namespace = {"rgp", RGP_URI};

/* The rgpStatus of a deleted domain. */
static const char *
deletion_status(const Deletion *deletion, TimestampTz now)
{
	if (deletion->restore_ends_at != NO_TIME && now < deletion->restore_ends_at)
		return PENDING_RESTORE;
	return now < deletion->redemption_ends_at ? REDEMPTION_PERIOD : PENDING_DELETE;
}

static void
write_rgp(XmlWriter *out, const char *element, const List *statuses)
{
	if (statuses == NIL)
		return;

	xml_begin_in(out, &rgp_namespace, element);
	for_each_item(const char, status, statuses)
	{
		xml_begin(out, "rgpStatus");
		xml_attr(out, "s", status);
		xml_end(out);
	}
	xml_end(out);
}

void
rgp_write_info(XmlWriter *out, const Domain *domain, TimestampTz now)
{
	List *statuses = NIL;

	if (domain_is_deleted(domain))
		statuses = list_make1(pstrdup(deletion_status(&domain->deletion, now)));
	else
	{
		for_each_item(const Grace, grace, graces_at(domain->object.id, now))
		{
			if (!list_has_string(statuses, grace_status(grace->kind)))
				statuses = lappend(statuses, pstrdup(grace_status(grace->kind)));
		}
	}
	write_rgp(out, "infData", statuses);
}

/* RFC 5731, section 3.2.2. The domain's lock keeps new hosts out. */
static void
require_no_subordinates(const Domain *domain)
{
	Row *host = sql_latest_row("SELECT name FROM epp.host WHERE domain = $1 LIMIT 1",
							   val_name(domain->object.id));

	if (host != NULL)
		refuse(EPP_ASSOCIATION_PROHIBITS, "%s has the subordinate host %s", domain->object.id,
			   row_text(host, "name"));
}

void
domain_begin_redemption(Domain *domain, TimestampTz at)
{
	const Zone *zone = domain_zone(domain);
	Deletion *deletion = &domain->deletion;

	require_no_subordinates(domain);
	term_take_back(domain, graces_at(domain->object.id, at));

	*deletion = NO_DELETION;
	deletion->at = at;
	deletion->redemption_ends_at = time_add(at, zone->redemption);
	deletion->purge_at = time_add(deletion->redemption_ends_at, zone->pending_delete);
}

void
domain_delete(Command *command)
{
	Domain *domain = domain_lock_own(command);

	status_permit(&domain->object, VERB_DELETE);
	if (grace_find(graces_at(command->id, command->now), GRACE_ADD) != NULL)
	{
		require_no_subordinates(domain);
		domain_remove(domain);
		object_announce(EVENT_DELETED, command);
		object_announce(EVENT_PURGED, command);
		return;
	}

	domain_begin_redemption(domain, command->now);
	domain->deletion.cltrid = command->response.cltrid;
	domain->deletion.svtrid = command->response.svtrid;
	status_set(&domain->object, PENDING_DELETE);
	object_touch(&domain->object, command);
	domain_save(domain);
	object_announce(EVENT_DELETED, command);
	command->response.code = EPP_OK_PENDING;
}

/* Section 4.2.5 */
static const Element *
read_report(const Command *command)
{
	const Element *restore = xml_child(command_extension(command, RGP_URI), "restore");
	const Element *report = xml_child(restore, "report");

	if (update_count_changes(command) > 1)
		refuse(EPP_POLICY_ERROR, "a restore cannot add, remove or change anything else");
	if (command->op == OP_RESTORE_REQUEST && report != NULL)
		refuse(EPP_POLICY_ERROR, "a restore request cannot carry a report");
	if (command->op == OP_RESTORE_REPORT && report == NULL)
		refuse(EPP_PARAMETER_MISSING, "a restore with op=\"report\" needs a report");
	return report;
}

static void
require_period(const Domain *domain, const char *wanted, TimestampTz now)
{
	if (!domain_is_deleted(domain))
		refuse(EPP_STATUS_PROHIBITS, "%s is not deleted", domain->object.id);

	const char *actual = deletion_status(&domain->deletion, now);

	if (strcmp(actual, wanted) != 0)
		refuse(EPP_STATUS_PROHIBITS, "%s is in %s, and not in %s", domain->object.id, actual,
			   wanted);
}

static void
request_restore(Domain *domain, Command *command)
{
	Deletion *deletion = &domain->deletion;

	require_period(domain, REDEMPTION_PERIOD, command->now);
	deletion->restore_ends_at = time_add(command->now, command->zone->restore_wait);

	/* A request that outlasts the redemption period puts off the whole of what follows it. */
	TimestampTz purge_at = time_add(deletion->restore_ends_at, command->zone->pending_delete);

	deletion->purge_at = Max(deletion->purge_at, purge_at);
	domain_save(domain);
	object_announce(EVENT_RESTORE_REQUESTED, command);
	write_rgp(&command->response.extension, "upData", list_make1(pstrdup(PENDING_RESTORE)));
}

static void
file_report(const Domain *domain, const Command *command, const Element *report)
{
	sql_run("INSERT INTO epp.restore_report (at, name, roid, registrar, svtrid, report)"
			" VALUES ($1, $2, $3, $4, $5, $6)",
			val_time(command->now), val_name(command->id), val_text(domain->object.roid),
			val_text(command->client_id), val_text(command->response.svtrid),
			val_text(xml_serialize(report)));
}

static void
complete_restore(Domain *domain, Command *command, const Element *report)
{
	require_period(domain, PENDING_RESTORE, command->now);
	domain->deletion = NO_DELETION;
	status_clear(&domain->object, PENDING_DELETE);
	domain_save(domain);
	file_report(domain, command, report);
	object_announce(EVENT_RESTORED, command);
}

/* Section 4.2.5 lets a report be sent again. Here that is within restore_wait of the last one. */
static bool
takes_correction(const Domain *domain, const Command *command)
{
	if (domain_is_deleted(domain))
		return false;

	const Row *last = sql_row("SELECT at FROM epp.restore_report"
							  " WHERE roid = $1 AND registrar = $2 ORDER BY at DESC LIMIT 1",
							  val_text(domain->object.roid), val_text(command->client_id));

	return last != NULL &&
		   command->now < time_add(row_time(last, "at"), command->zone->restore_wait);
}

void
domain_restore(Command *command)
{
	Domain *domain = domain_lock_own(command);
	const Element *report = read_report(command);

	if (report != NULL && takes_correction(domain, command))
	{
		file_report(domain, command, report);
		return;
	}

	status_forbid(&domain->object, "serverUpdateProhibited");
	status_forbid(&domain->object, "clientUpdateProhibited");
	object_touch(&domain->object, command);
	if (report == NULL)
		request_restore(domain, command);
	else
		complete_restore(domain, command, report);
}

/* RFC 5731, section 3.3: the delete that was answered with 1001 is now complete. */
static void
tell_of_purge(const Domain *domain)
{
	const Deletion *deletion = &domain->deletion;
	Outcome outcome = {
		.id = domain->object.id,
		.approved = true,
		.cltrid = deletion->cltrid,
		.svtrid = deletion->svtrid != NULL ? deletion->svtrid : id_new_transaction(),
		.at = deletion->purge_at,
	};
	XmlWriter data = {0};

	outcome_write(&data, &domain_kind.space, domain_kind.key, &outcome);

	PollMessage message = {
		.text = psprintf("Domain %s purged", domain->object.id),
		.at = deletion->purge_at,
		.data = xml_written(&data),
	};

	poll_queue(domain->object.registrar, &message);
}

void
domain_purge(const Domain *domain)
{
	Event event = object_event(EVENT_PURGED, &domain->object, domain->deletion.purge_at);

	domain_remove(domain);
	tell_of_purge(domain);
	event_announce(&event);
}
