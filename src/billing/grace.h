/*
 * Grace periods (RFC 3915, section 3.1). They are rows, as several run at once, and are keyed by
 * name, so they serve a registry with tables of its own too.
 *
 * The fee service opens and closes them as it hears events, in zones without prices as well. A
 * delete, a purge, a move and a completed transfer close them all, so whoever needs them for such
 * a step reads them before announcing it.
 */
#ifndef EPP_BILLING_GRACE_H
#define EPP_BILLING_GRACE_H

#include "billing/charges.h"
#include "policy/zone.h"

typedef enum GraceKind
{
	GRACE_ADD,
	GRACE_RENEW,
	GRACE_AUTO_RENEW,
	GRACE_TRANSFER,
	GRACE_KIND_COUNT
} GraceKind;

typedef struct Grace
{
	GraceKind kind;
	TimestampTz starts_at;
	TimestampTz ends_at;    /* the first moment that is outside it */
	Period period;          /* what was added to the registration */
	TimestampTz old_expiry; /* before that, or NO_TIME for a create or an external name */
	Charges charges;        /* of which a delete would refund the refundable */
} Grace;

/* Those that have not ended at a time, as a List of Grace, oldest first. It writes nothing. */
extern List *graces_at(const char *name, TimestampTz at);

/* The newest of a kind among them, or NULL. */
extern const Grace *grace_find(const List *graces, GraceKind kind);

/* The rgpStatus of a kind, such as "addPeriod". */
extern const char *grace_status(GraceKind kind);

extern const Interval *grace_length(const Zone *zone, GraceKind kind);

/* The rest is for billing itself. */

extern void grace_open(const char *name, const Grace *grace);

/* Ends those that graces_at() would give, and returns them. */
extern List *graces_close(const char *name, TimestampTz at);

/* Removes rows that have lapsed. */
extern void graces_tidy(TimestampTz now);

#endif
