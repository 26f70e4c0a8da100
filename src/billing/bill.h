/*
 * When money moves in the life of a name: one function for each step. Call them in a batch.
 */
#ifndef EPP_BILLING_BILL_H
#define EPP_BILLING_BILL_H

#include "billing/ledger.h"

typedef struct Bill
{
	Posting posting;
	const Zone *zone;       /* NULL if the name is no longer served */
	Quote quote;            /* what the step costs, and its period. It may have no fees */
	TimestampTz old_expiry; /* for the grace period that the step opens */
	List *credits;          /* of Fee: what the step has given back to the posting's registrar */
} Bill;

/* A command of the quote's kind; for a transfer, its request. */
extern void bill_command(Bill *bill);

/* The operator has put a domain into redemption, which it may do in the add grace period too. */
extern void bill_redemption(Bill *bill);

/* Makes its own quote, for the period of the one given and as at the posting's time. */
extern void bill_auto_renewal(Bill *bill);

/* A transfer that is not held is a repeat and does nothing, unless it is known to be real. */
extern void bill_transfer_approved(Bill *bill, bool is_real);
extern void bill_transfer_cancelled(Bill *bill);

extern void bill_application(Bill *bill, const char *id);
extern void bill_allocation(Bill *bill, const char *id);
extern void bill_application_ended(Bill *bill, const char *id);

/* Ends all that is kept for a name. Only a transfer that is still pending is refunded. */
extern void bill_purge(Bill *bill);

/* The credits that a registrar would get from a delete, and from losing a name by transfer. */
extern List *credits_of_delete(const Registrar *registrar, const char *name, TimestampTz at);
extern List *credits_of_transfer(const Registrar *registrar, const char *name, TimestampTz at);

#endif
