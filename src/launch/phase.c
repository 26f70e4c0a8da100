/*
 * Launch phases as commands name them, and what a zone makes of them.
 */
#include "postgres.h"

#include "launch/phase.h"
#include "pg/refusal.h"
#include "pg/text.h"

/* Far longer than a transaction that began in one phase could run on into the next. */
#define CONTEST_MARGIN USECS_PER_DAY

const Namespace launch_namespace = {"launch", LAUNCH_URI};

PhaseName
phase_read(const Element *parent)
{
	const Element *element = xml_child(parent, "phase");
	const char *subphase = xml_attribute(element, "name");

	if (element == NULL)
		refuse(EPP_PARAMETER_MISSING, "this form of <launch:%s> needs a phase", xml_name(parent));
	return (PhaseName){xml_token(element), text_is(subphase, "") ? NULL : subphase};
}

void
phase_write(XmlWriter *out, PhaseName name)
{
	xml_leaf_with(out, "phase", name.phase, "name", name.subphase);
}

bool
phase_names_match(PhaseName a, PhaseName b)
{
	return text_is(a.phase, b.phase) && text_is(a.subphase, b.subphase);
}

bool
phase_is_steady(PhaseName name)
{
	return phase_names_match(name, (PhaseName){"open", NULL});
}

const char *
phase_describe(PhaseName name)
{
	if (name.subphase == NULL)
		return name.phase;
	return psprintf("%s (%s)", name.phase, text_clip(name.subphase, 255));
}

const Phase *
phase_require_active(const Zone *zone, PhaseName name, TimestampTz now)
{
	const Phase *phase = phase_require_configured(zone, name, now);

	if (!during_contains(phase->during, now))
		refuse(EPP_POLICY_ERROR, "phase %s is not active in zone %s", phase_describe(name),
			   zone->name);
	return phase;
}

/* Periods of one phase never overlap, so the first to end is the current or the next one. */
static bool
is_nearer(const Phase *a, const Phase *b, TimestampTz now)
{
	if (a->during.last >= now && b->during.last >= now)
		return a->during.last < b->during.last;
	return a->during.last > b->during.last;
}

const Phase *
phase_require_configured(const Zone *zone, PhaseName name, TimestampTz now)
{
	const Phase *found = NULL;

	for_each_item(const Phase, phase, zone->phases)
	{
		if (phase_names_match(phase_name(phase), name) &&
			(found == NULL || is_nearer(phase, found, now)))
			found = phase;
	}
	if (found == NULL)
		refuse(EPP_POLICY_ERROR, "zone %s has no phase %s", zone->name, phase_describe(name));
	return found;
}

const Phase *
phase_require_implied(const Zone *zone, TimestampTz now)
{
	const Phase *found = NULL;
	int active = 0;
	int candidates = 0;

	for_each_item(const Phase, phase, zone->phases)
	{
		if (!during_contains(phase->during, now))
			continue;
		active++;
		if (!phase->applications && phase->mark_models == NIL)
		{
			found = phase;
			candidates++;
		}
	}
	if (active == 0)
		refuse(EPP_POLICY_ERROR, "zone %s is in a quiet period, with no active phase", zone->name);
	if (candidates != 1)
		refuse(EPP_PARAMETER_MISSING, "a create in zone %s must name its phase in <launch:create>",
			   zone->name);
	return found;
}

bool
zone_takes_applications(const Zone *zone)
{
	for_each_item(const Phase, phase, zone->phases)
	{
		if (phase->applications)
			return true;
	}
	return false;
}

bool
zone_takes_only_applications(const Zone *zone, TimestampTz now)
{
	bool any = false;

	for_each_item(const Phase, phase, zone->phases)
	{
		if (!during_contains(phase->during, now))
			continue;
		if (!phase->applications)
			return false;
		any = true;
	}
	return any;
}

bool
zone_is_contested(const Zone *zone, TimestampTz now)
{
	for_each_item(const Phase, phase, zone->phases)
	{
		if ((phase->applications || phase->review || list_has_string(phase->mark_models, "mark")) &&
			phase->during.first <= now + CONTEST_MARGIN &&
			phase->during.last >= now - CONTEST_MARGIN)
			return true;
	}
	return false;
}
