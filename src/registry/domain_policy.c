/*
 * The rules on names and periods that need no object, and so bind a registry with tables of its
 * own too.
 */
#include "postgres.h"

#include "pg/probe.h"
#include "registry/domain.h"
#include "types/domain_name.h"

#define MAX_REASON 32

static const Zone *
served_zone(const char *name, const Command *command)
{
	const Zone *zone = zone_of_domain(name);

	return zone != NULL && zone->external == command->external ? zone : NULL;
}

static const char *
why_unserved(const char *name)
{
	const Zone *zone = zone_above(name);

	if (zone == NULL)
		return "is not in a zone that is served here";
	if (text_is(zone->name, name))
		return "is a zone, and not a name in one";
	if (zone_of_domain(name) == NULL)
		return psprintf("is more than one label under the zone %s", zone->name);
	return zone->external ? "is in an external zone, which epp.execute does not serve"
						  : "is in a built-in zone, which only epp.execute serves";
}

/* Why a well-formed name in a served zone cannot be created, or NULL. */
static const char *
objection(const char *name, Probe *reserved_names)
{
	/* RFC 5891, section 4.2.3.1 keeps these labels for encodings such as IDNA's. */
	if (strcspn(name, ".") >= 4 && name[2] == '-' && name[3] == '-' &&
		!text_has_prefix(name, "xn--"))
		return "Hyphens in positions 3 and 4";

	const Row *reserved = probe_find(reserved_names, name);

	if (reserved == NULL)
		return NULL;

	const char *reason = row_text(reserved, "reason");

	if (reason != NULL)
		reason = xml_fit_token(reason, MAX_REASON);
	return reason != NULL ? reason : "Reserved";
}

static Probe *
open_reserved_names(void)
{
	static Sieve sieve = SIEVE_OF("epp.reserved_name");

	return probe_open_sieved("epp", "reserved_name_pkey", &sieve);
}

static void
prepare_check(Command *command)
{
	Probe *reserved_names = open_reserved_names();

	for_each_item(Check, check, command->checks)
	{
		const char *problem = NULL;

		check->id = name_parse_ascii(check->spelling, &problem);
		if (check->id != NULL)
		{
			check->zone = served_zone(check->id, command);
			problem =
				check->zone == NULL ? "Not in a served zone" : objection(check->id, reserved_names);
		}
		check_deny(check, problem);
	}
	probe_close(reserved_names);
}

static void
require_creatable(const char *name)
{
	Probe *reserved_names = open_reserved_names();
	const char *reason = objection(name, reserved_names);

	probe_close(reserved_names);
	if (reason != NULL)
		refuse(EPP_POLICY_ERROR, "%s is reserved: %s", name, reason);
}

static const char *
offered_periods(const Zone *zone)
{
	StringInfoData list;
	const ListCell *cell;

	initStringInfo(&list);
	foreach(cell, zone->periods)
	{
		int months = lfirst_int(cell);
		bool in_years = months % MONTHS_PER_YEAR == 0;

		if (months <= period_months(zone->max_term))
			appendStringInfo(&list, "%s%d%c", list.len > 0 ? ", " : "",
							 in_years ? months / MONTHS_PER_YEAR : months, in_years ? 'y' : 'm');
	}
	return list.data;
}

static Period
read_period(const Command *command)
{
	const Zone *zone = command->zone;
	Period period = period_read(xml_child(command->body, "period"));

	if (period.count == 0)
		return zone->default_period;
	if (!zone_offers(zone, period) || period_months(period) > period_months(zone->max_term))
		refuse(EPP_POLICY_ERROR, "zone %s does not offer a period of %s, but only %s", zone->name,
			   period_format(period), offered_periods(zone));
	return period;
}

void
domain_prepare(Command *command)
{
	if (command->verb == VERB_CHECK)
	{
		prepare_check(command);
		return;
	}

	command->id = name_require(command->id);
	command->zone = served_zone(command->id, command);
	if (command->zone == NULL)
		refuse(EPP_POLICY_ERROR, "%s %s", command->id, why_unserved(command->id));
	if (command_is_transform(command))
		registrar_require_zone(command->client, command->zone->name);

	if (command->verb == VERB_CREATE)
		require_creatable(command->id);
	if (command->verb == VERB_CREATE || command->verb == VERB_RENEW || command->op == OP_REQUEST)
		command->period = read_period(command);
}
