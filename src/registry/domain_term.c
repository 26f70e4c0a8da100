/*
 * What moves a domain's expiry: renewals and transfers, and taking their years back.
 */
#include "postgres.h"

#include "billing/grace.h"
#include "registry/domain.h"
#include "registry/status.h"

#define DATE_LENGTH 10

static TimestampTz
latest_expiry(const Zone *zone, TimestampTz now)
{
	return time_add_months(now, period_months(zone->max_term));
}

static TimestampTz
extend(const Zone *zone, TimestampTz from, Period period, TimestampTz now)
{
	TimestampTz expiry = time_add_months(from, period_months(period));

	if (expiry > latest_expiry(zone, now))
		refuse(EPP_POLICY_ERROR, "a period of %s would end at %s, which is over %s from now",
			   period_format(period), time_format(expiry), period_format(zone->max_term));
	return expiry;
}

static TimestampTz
without_grace(TimestampTz expiry, const Grace *grace)
{
	int months = period_months(grace->period);

	/* Subtracting would lose a 29 February, or more than a capped transfer added. */
	if (grace->old_expiry != NO_TIME && grace->old_expiry <= expiry &&
		expiry <= time_add_months(grace->old_expiry, months))
		return grace->old_expiry;
	return time_add_months(expiry, -months);
}

/* `kinds` has a bit for each GraceKind whose years are taken back. */
static TimestampTz
without_graces(TimestampTz expiry, const List *graces, int kinds)
{
	for (int i = list_length(graces) - 1; i >= 0; i--)
	{
		const Grace *grace = list_nth(graces, i);

		if (kinds & (1 << grace->kind))
			expiry = without_grace(expiry, grace);
	}
	return expiry;
}

void
term_take_back(Domain *domain, const List *graces)
{
	domain->expires_at = without_graces(domain->expires_at, graces, ~(1 << GRACE_ADD));
}

/* A date with a time zone may mean that zone's day, or only tell where the client is. */
static void
require_current_expiry(const Domain *domain, const Element *element)
{
	const char *given = xml_token(element);
	const char *actual = time_format(domain->expires_at);
	TimestampTz day = time_parse(given);

	if (strncmp(given, actual, DATE_LENGTH) == 0 ||
		(day != NO_TIME && day <= domain->expires_at && domain->expires_at - day < USECS_PER_DAY))
		return;
	refuse(EPP_POLICY_ERROR, "curExpDate is %s, but %s expires on %.*s", given, domain->object.id,
		   DATE_LENGTH, actual);
}

void
domain_renew(Command *command)
{
	Domain *domain = domain_lock_own(command);
	Event event = event_of_command(EVENT_RENEWED, command);

	status_permit(&domain->object, VERB_RENEW);
	require_current_expiry(domain, xml_child(command->body, "curExpDate"));

	event.old_expiry = domain->expires_at;
	domain->expires_at = extend(command->zone, domain->expires_at, command->period, command->now);
	object_touch(&domain->object, command);
	domain_save(domain);
	event_announce(&event);

	XmlWriter *out = command_begin_data(command, "renData");

	xml_leaf(out, "name", command->id);
	xml_leaf_time(out, "exDate", domain->expires_at);
	xml_end(out);
}

void
domain_auto_renew(Domain *domain)
{
	Event event = object_event(EVENT_AUTO_RENEWED, &domain->object, domain->expires_at);

	event.period = ONE_YEAR;
	event.old_expiry = domain->expires_at;
	domain->expires_at = time_add_months(domain->expires_at, period_months(ONE_YEAR));
	domain_save(domain);
	event_announce(&event);
}

/* The expiry that a transfer completed at some time adds its period to. */
static TimestampTz
transfer_base(const Domain *domain, TimestampTz at)
{
	return without_graces(domain->expires_at, graces_at(domain->object.id, at),
						  1 << GRACE_AUTO_RENEW);
}

void
domain_plan_transfer(Object *object, const Command *command)
{
	const Zone *zone = command->zone;
	TimestampTz unlocked_at = time_add(object->created_at, zone->transfer_lock);
	TimestampTz base = transfer_base((const Domain *) object, command->now);

	if (command->now < unlocked_at && unlocked_at > object->created_at)
		refuse(EPP_NOT_TRANSFERABLE, "%s is too new to be transferred before %s", object->id,
			   time_format(unlocked_at));

	object->transfer.action_at = time_add(command->now, zone->transfer_wait);
	object->transfer.period = command->period;
	object->transfer.expires_at = extend(zone, base, command->period, command->now);
}

void
domain_complete_transfer(Object *object, Event *event)
{
	Domain *domain = (Domain *) object;
	TimestampTz base = transfer_base(domain, event->at);
	TimestampTz wanted = time_add_months(base, period_months(object->transfer.period));

	/* The request may have counted on a grace period that has ended since. */
	TimestampTz limit = Max(base, latest_expiry(domain_zone(domain), event->at));

	event->old_expiry = base;
	domain->expires_at = Min(wanted, limit);
	object->transfer.expires_at = domain->expires_at;
	domain_move_hosts(object);
}
