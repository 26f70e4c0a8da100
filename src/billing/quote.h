/*
 * The one calculation behind checks, charges and epp.fee_quote.
 */
#ifndef EPP_BILLING_QUOTE_H
#define EPP_BILLING_QUOTE_H

#include "billing/price.h"
#include "pg/probe.h"
#include "policy/registrar.h"

/* What is to be priced. */
typedef struct Order
{
	const Registrar *registrar;
	const Zone *zone; /* NULL if the name is not served */
	const char *class;
	FeeCommand command;
	const char *custom_name;
	Period period;      /* NO_PERIOD for the zone's default */
	bool any_period;    /* even one that the zone does not offer, as an auto-renewal's may be */
	const Phase *phase; /* or NULL */
	bool pending;       /* it awaits an allocation, so that a fee can be delayed */
	TimestampTz at;
} Order;

/* A <fee:fee>, or with a negative amount a <fee:credit>. */
typedef struct Fee
{
	const char *item;
	const char *class;
	Amount amount;
	const char *description;
	const char *lang;
	bool refundable;
	bool delayed;
} Fee;

typedef struct Quote
{
	FeeCommand command;
	Period period;
	const char *problem; /* why it cannot be priced, else NULL */
	List *fees;          /* of Fee: "base" first, and then in the order of their items */
	bool standard;       /* all of them come from rows of the standard class */
	bool needs_offer;
	const Interval *grace; /* of the refundable ones */
} Quote;

extern Quote quote_order(const Order *order);

/* The same, but refuses what cannot be priced with 2306. */
extern Quote quote_require(const Order *order);

/* Whether a create that is quoted in a phase, or in none, is expected to await an allocation. */
static inline bool
phase_delays_fees(const Phase *phase)
{
	return phase != NULL && (phase->applications || phase->review);
}

/* The sum of all the fees, and of those that are not delayed. */
extern Numeric fees_total(const List *fees);
extern Numeric fees_due_now(const List *fees);

/* Reads the columns item, class, amount, currency, description, lang and refundable. */
extern Fee *fee_of_row(const Row *row);

/* A name's class. For many names, open one probe. */
extern const char *class_of_name(const char *name);
extern Probe *class_probe_open(void);
extern const char *class_probe_find(Probe *probe, const char *name);

#endif
