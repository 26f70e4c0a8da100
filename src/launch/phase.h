/*
 * Launch phases as commands name them (RFC 8334, section 2.3), and what a zone makes of them.
 */
#ifndef EPP_LAUNCH_PHASE_H
#define EPP_LAUNCH_PHASE_H

#include "policy/zone.h"
#include "xml/writer.h"

#define LAUNCH_URI "urn:ietf:params:xml:ns:launch-1.0"

extern const Namespace launch_namespace;

typedef struct PhaseName
{
	const char *phase;
	const char *subphase;
} PhaseName;

static inline PhaseName
phase_name(const Phase *phase)
{
	return (PhaseName){phase->phase, phase->subphase};
}

/* The <launch:phase> of a launch element. Refuses its absence with 2003. */
extern PhaseName phase_read(const Element *parent);
extern void phase_write(XmlWriter *out, PhaseName name);

extern bool phase_names_match(PhaseName a, PhaseName b);

/* Whether it is "open" without a subphase: a zone's steady state. */
extern bool phase_is_steady(PhaseName name);

/* For a refusal: "claims", or "claims (landrush)". */
extern const char *phase_describe(PhaseName name);

/* Each refuses with 2306. Of a phase that recurs, the second gives the current or next period. */
extern const Phase *phase_require_active(const Zone *zone, PhaseName name, TimestampTz now);
extern const Phase *phase_require_configured(const Zone *zone, PhaseName name, TimestampTz now);

/* The phase of a create that names none. */
extern const Phase *phase_require_implied(const Zone *zone, TimestampTz now);

extern bool zone_takes_applications(const Zone *zone);
extern bool zone_takes_only_applications(const Zone *zone, TimestampTz now);

/* Whether another transaction could be making an application or a pending registration. */
extern bool zone_is_contested(const Zone *zone, TimestampTz now);

#endif
