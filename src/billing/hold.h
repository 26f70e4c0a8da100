/*
 * What is kept of a transfer or an application from its charge to its end.
 */
#ifndef EPP_BILLING_HOLD_H
#define EPP_BILLING_HOLD_H

#include "billing/charges.h"
#include "billing/quote.h"

typedef struct HeldTransfer
{
	const char *registrar; /* the gaining one */
	Period period;
	Charges charges;
} HeldTransfer;

typedef struct HeldApplication
{
	Period period;
	const char *svtrid;
	Charges charges;
	List *fees; /* of Fee. Only the delayed ones are kept, and they come back as due */
} HeldApplication;

extern void hold_transfer(const char *name, const HeldTransfer *transfer);
extern void hold_application(const char *id, const Registrar *registrar,
							 const HeldApplication *application);

/* Each gives NULL if nothing is held. Of two transactions that release one hold, one gets it. */
extern HeldTransfer *held_transfer(const char *name);
extern HeldTransfer *release_transfer(const char *name);
extern HeldApplication *release_application(const char *id);

#endif
