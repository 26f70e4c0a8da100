/*
 * RFC 8748, section 3.8. A phase is supported if its zone has a row for it, active or not.
 */
#include "postgres.h"

#include "billing/phase.h"
#include "pg/refusal.h"
#include "pg/text.h"

#define QUOTED_CHARACTERS 64

static const Phase quiet_period = {.phase = "open", .during = {DT_NOBEGIN, DT_NOEND}};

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
	else if (!text_is(candidates->first->phase, phase->phase) ||
			 !text_is(candidates->first->subphase, phase->subphase))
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
	if (active.first == NULL)
		active.first = &quiet_period;
	return active;
}

static const Phase *
phase_unnamed(const Zone *zone, TimestampTz at)
{
	Candidates active = active_phases(zone, at);

	if (active.several)
		refuse(EPP_PARAMETER_MISSING, "several phases of %s are active: name the one to price",
			   zone->name);
	return active.first;
}

/* The row of exactly that phase and subphase, preferring one that is active; else NULL. */
static const Phase *
phase_exactly(const Zone *zone, const char *name, const char *subphase, TimestampTz at)
{
	const Phase *found = NULL;

	for_each_item(const Phase, phase, zone->phases)
	{
		if (text_is(phase->phase, name) && text_is(phase->subphase, subphase) &&
			(found == NULL || during_contains(phase->during, at)))
			found = phase;
	}
	return found;
}

/* An active phase without a subphase wins, for there is no other way to ask for it. */
static const Phase *
phase_without_subphase(const Zone *zone, const char *name, TimestampTz at)
{
	const Phase *plain = phase_exactly(zone, name, NULL, at);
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

	const Phase *found = phase_exactly(zone, phase, subphase, at);

	if (found == NULL)
		refuse(EPP_VALUE_RANGE, "zone %s has no phase %s with the subphase \"%s\"", zone->name,
			   phase, text_clip(subphase, QUOTED_CHARACTERS));
	return found;
}

const Phase *
phase_implied(const Zone *zone, TimestampTz at)
{
	if (zone == NULL)
		return NULL;

	Candidates active = active_phases(zone, at);
	Candidates general = {0};

	if (!active.several)
		return active.first;
	for_each_item(const Phase, phase, zone->phases)
	{
		if (during_contains(phase->during, at) && phase->mark_models == NIL && !phase->applications)
			consider(&general, phase);
	}
	return general.several ? NULL : general.first;
}
