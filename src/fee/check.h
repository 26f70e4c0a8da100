/*
 * Fees in a domain check (RFC 8748, sections 4 and 5.1.1).
 */
#ifndef EPP_FEE_CHECK_H
#define EPP_FEE_CHECK_H

#include "billing/quote.h"
#include "protocol/command.h"

/* One <fee:command>, or the arguments of epp.fee_quote. */
typedef struct Question
{
	FeeCommand command;
	const char *custom_name;
	Period period;
	const char *phase;
	const char *subphase;
} Question;

/* Completes an order that has its registrar, zone, class and time. Refuses with 2003 or 2004. */
extern void fee_ask(Order *order, const Question *question);

extern void fee_check_before(Command *command);
extern void fee_check_after(Command *command);

#endif
