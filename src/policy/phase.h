/*
 * Which of a zone's launch phases a command means: as the launch extension names one (RFC 8334,
 * section 2.3), as the fee extension does (RFC 8748, section 3.8), or where neither does.
 */
#ifndef EPP_POLICY_PHASE_H
#define EPP_POLICY_PHASE_H

#include "policy/zone.h"

typedef struct PhaseName
{
	const char *phase;
	const char *subphase;
} PhaseName;

/* A zone's steady state. */
#define OPEN_PHASE ((PhaseName){"open", NULL})

static inline PhaseName
phase_name(const Phase *phase)
{
	return (PhaseName){phase->phase, phase->subphase};
}

extern bool phase_names_match(PhaseName a, PhaseName b);

/* For a refusal: "claims", or "claims (landrush)". */
extern const char *phase_describe(PhaseName name);

/* Each refuses with 2306. Of a phase that recurs, the first gives the current or next period. */
extern const Phase *phase_require_configured(const Zone *zone, PhaseName name, TimestampTz at);
extern const Phase *phase_require_active(const Zone *zone, PhaseName name, TimestampTz at);

/*
 * The phase of a create that names none: the one active phase that needs no mark and takes no
 * applications. Refuses a quiet period with 2306, and none or several such phases with 2003.
 */
extern const Phase *phase_require_general(const Zone *zone, TimestampTz at);

/*
 * The phase in which a command that has no way to name one is priced: the only active phase, or of
 * several the only general one. Else NULL, so that only prices without a phase apply.
 */
extern const Phase *phase_implied(const Zone *zone, TimestampTz at);

/*
 * The phase that a quote means by what it names, either or both of which may be NULL. Refuses with
 * 2003 or 2004 as RFC 8748, section 3.8 says. Without a zone it judges the names alone, and gives
 * NULL.
 */
extern const Phase *phase_asked(const Zone *zone, const char *phase, const char *subphase,
								TimestampTz at);

/* Whether any phase takes applications, and whether all the active ones do. */
extern bool zone_takes_applications(const Zone *zone);
extern bool zone_takes_only_applications(const Zone *zone, TimestampTz at);

#endif
