/*
 * Fees in a domain transform and a transfer query (RFC 8748, sections 4, 5.1.2 and 5.2).
 */
#ifndef EPP_FEE_TRANSFORM_H
#define EPP_FEE_TRANSFORM_H

#include "billing/quote.h"
#include "protocol/command.h"

/* What a command is to cost, and then what it has cost. */
typedef struct Invoice
{
	bool priced; /* it is a billable command, and has a quote */
	Quote quote;
	bool charged;
	List *credits; /* of Fee */
} Invoice;

extern Invoice *fee_invoice(Command *command);

extern void fee_transform_before(Command *command);
extern void fee_transform_after(Command *command);
extern void fee_transfer_query_after(Command *command);

#endif
