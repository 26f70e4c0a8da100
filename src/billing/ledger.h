/*
 * The ledger. Only these functions write it, and each moves the balance with it.
 */
#ifndef EPP_BILLING_LEDGER_H
#define EPP_BILLING_LEDGER_H

#include "billing/charges.h"
#include "billing/quote.h"

/* The occasion on which money moves. */
typedef struct Posting
{
	const Registrar *registrar; /* who pays; a refund goes to whoever paid */
	const char *name;
	TimestampTz at;
	const char *svtrid;
	const char *reference;
	bool limited; /* by the credit limit */
} Posting;

typedef enum Refund
{
	REFUND_REFUNDABLE,
	REFUND_ALL
} Refund;

/* Writes a row for each fee that is neither delayed nor 0, and adds those rows to `charges`. */
extern void ledger_charge(const Posting *posting, const Quote *quote, Charges *charges);

/* Reverses charges. Returns the credits, as Fee, of those that the posting's registrar paid. */
extern List *ledger_refund(const Posting *posting, Charges charges, Refund which);

/* Of some charges, those that a registrar paid: as fees, and the refundable ones as credits. */
extern List *ledger_fees(const Registrar *registrar, Charges charges);
extern List *ledger_credits_due(const Registrar *registrar, Charges charges);

/* A "deposit" or an "adjustment". */
extern void ledger_pay(const Posting *posting, const char *kind, Numeric amount, const char *note);

/*
 * Whether the posting is the first to bear its reference among the registrar's postings of a
 * series, or has none. It waits for another transaction that has the same.
 */
extern bool ledger_claim_reference(const Posting *posting, const char *series);

#endif
