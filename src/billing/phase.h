/*
 * The launch phase in which a command is priced.
 */
#ifndef EPP_BILLING_PHASE_H
#define EPP_BILLING_PHASE_H

#include "policy/zone.h"

/*
 * The phase that a quote means by what it names, either or both of which may be NULL. Refuses with
 * 2003 or 2004 as RFC 8748, section 3.8 says. Without a zone it judges the names alone, and gives
 * NULL.
 */
extern const Phase *phase_asked(const Zone *zone, const char *phase, const char *subphase,
								TimestampTz at);

/*
 * The phase of a command that has no way to name one: the only active phase, or of several the only
 * one that is open to all. Else NULL, so that only prices without a phase apply.
 */
extern const Phase *phase_implied(const Zone *zone, TimestampTz at);

#endif
