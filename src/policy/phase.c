/*
 * Finding the launch phase that a command means.
 */
#include "postgres.h"

#include "pg/refusal.h"
#include "pg/text.h"
#include "policy/phase.h"

#define QUOTED_CHARACTERS 64

/* RFC 8748, section 3.8 prices a quiet period as this. */
static const Phase quiet_period = {.phase = "open", .during = {DT_NOBEGIN, DT_NOEND}};

bool
phase_names_match(PhaseName a, PhaseName b)
{
	return text_is(a.phase, b.phase) && text_is(a.subphase, b.subphase);
}

const char *
phase_describe(PhaseName name)
{
	if (name.subphase == NULL)
		return name.phase;
	return psprintf("%s (%s)", name.phase, text_clip(name.subphase, QUOTED_CHARACTERS));
}

/* Phases by name */

/* Periods of one phase never overlap, so the first to end is the current or the next one. */
static bool
is_nearer(const Phase *a, const Phase *b, TimestampTz at)
{
	if (a->during.last >= at && b->during.last >= at)
		return a->during.last < b->during.last;
	return a->during.last > b->during.last;
}

/* Its current period, else its next, else its last. NULL if the zone has no such phase. */
static const Phase *
find_phase(const Zone *zone, PhaseName name, TimestampTz at)
{
	const Phase *found = NULL;

	for_each_item(const Phase, phase, zone->phases)
	{
		if (phase_names_match(phase_name(phase), name) &&
			(found == NULL || is_nearer(phase, found, at)))
			found = phase;
	}
	return found;
}

const Phase *
phase_require_configured(const Zone *zone, PhaseName name, TimestampTz at)
{
	const Phase *found = find_phase(zone, name, at);

	if (found == NULL)
		refuse(EPP_POLICY_ERROR, "zone %s has no phase %s", zone->name, phase_describe(name));
	return found;
}

const Phase *
phase_require_active(const Zone *zone, PhaseName name, TimestampTz at)
{
	const Phase *phase = phase_require_configured(zone, name, at);

	if (!during_contains(phase->during, at))
		refuse(EPP_POLICY_ERROR, "phase %s is not active in zone %s", phase_describe(name),
			   zone->name);
	return phase;
}

/* Phases that are not named */

/* The phases that a search has met. Rows of one phase at several times count once. */
typedef struct Candidates
{
	const Phase *first;
	bool several;
} Candidates;

static void
consider(Candidates *candidates, const Phase *phase)
{
	if (candidates->first == NULL)
		candidates->first = phase;
	else if (!phase_names_match(phase_name(candidates->first), phase_name(phase)))
		candidates->several = true;
}

static Candidates
active_phases(const Zone *zone, TimestampTz at)
{
	Candidates active = {0};

	for_each_item(const Phase, phase, zone->phases)
	{
		if (during_contains(phase->during, at))
			consider(&active, phase);
	}
	return active;
}

/* The one active phase that needs no mark and takes no applications, else NULL. */
static const Phase *
general_phase(const Zone *zone, TimestampTz at)
{
	Candidates general = {0};

	for_each_item(const Phase, phase, zone->phases)
	{
		if (during_contains(phase->during, at) && phase->mark_models == NIL && !phase->applications)
			consider(&general, phase);
	}
	return general.several ? NULL : general.first;
}

const Phase *
phase_require_general(const Zone *zone, TimestampTz at)
{
	const Phase *general = general_phase(zone, at);

	if (general != NULL)
		return general;
	if (active_phases(zone, at).first == NULL)
		refuse(EPP_POLICY_ERROR, "zone %s is in a quiet period, with no active phase", zone->name);
	refuse(EPP_PARAMETER_MISSING, "a create in zone %s must name its phase in <launch:create>",
		   zone->name);
}

const Phase *
phase_implied(const Zone *zone, TimestampTz at)
{
	if (zone == NULL)
		return NULL;

	Candidates active = active_phases(zone, at);

	if (active.several)
		return general_phase(zone, at);
	return active.first != NULL ? active.first : &quiet_period;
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
zone_takes_only_applications(const Zone *zone, TimestampTz at)
{
	bool any = false;

	for_each_item(const Phase, phase, zone->phases)
	{
		if (!during_contains(phase->during, at))
			continue;
		if (!phase->applications)
			return false;
		any = true;
	}
	return any;
}

/* Phases in a quote, where one is supported if its zone has a row for it, active or not */

static const Phase *
phase_unnamed(const Zone *zone, TimestampTz at)
{
	if (active_phases(zone, at).several)
		refuse(EPP_PARAMETER_MISSING, "several phases of %s are active: name the one to price",
			   zone->name);
	return phase_implied(zone, at);
}

/* An active phase without a subphase wins, for there is no other way to ask for it. */
static const Phase *
phase_without_subphase(const Zone *zone, const char *name, TimestampTz at)
{
	const Phase *plain = find_phase(zone, (PhaseName){name, NULL}, at);
	Candidates active = {0};
	Candidates inactive = {0};

	for_each_item(const Phase, phase, zone->phases)
	{
		if (text_is(phase->phase, name))
			consider(during_contains(phase->during, at) ? &active : &inactive, phase);
	}
	if (plain != NULL && (active.first == NULL || during_contains(plain->during, at)))
		return plain;

	Candidates meant = active.first != NULL ? active : inactive;

	if (meant.several)
		refuse(EPP_PARAMETER_MISSING, "phase %s of %s has several subphases: name the one to price",
			   name, zone->name);
	if (meant.first == NULL)
		refuse(EPP_VALUE_RANGE, "zone %s has no phase %s", zone->name, name);
	return meant.first;
}

/* RFC 8334, section 2.3 */
static void
require_defined(const char *phase)
{
	static const char *const defined[] = {"sunrise", "landrush", "claims", "open", "custom"};

	for (size_t i = 0; i < lengthof(defined); i++)
	{
		if (strcmp(phase, defined[i]) == 0)
			return;
	}
	refuse(EPP_VALUE_RANGE, "\"%s\" is not a launch phase", text_clip(phase, QUOTED_CHARACTERS));
}

const Phase *
phase_asked(const Zone *zone, const char *phase, const char *subphase, TimestampTz at)
{
	if (phase == NULL && subphase != NULL)
		refuse(EPP_PARAMETER_MISSING, "a subphase needs its phase");
	if (phase != NULL)
		require_defined(phase);

	if (zone == NULL)
		return NULL;
	if (phase == NULL)
		return phase_unnamed(zone, at);
	if (subphase == NULL)
		return phase_without_subphase(zone, phase, at);

	const Phase *found = find_phase(zone, (PhaseName){phase, subphase}, at);

	if (found == NULL)
		refuse(EPP_VALUE_RANGE, "zone %s has no phase %s with the subphase \"%s\"", zone->name,
			   phase, text_clip(subphase, QUOTED_CHARACTERS));
	return found;
}
