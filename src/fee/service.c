/*
 * The fee service: where its elements belong, its hooks, and what each event means for money.
 */
#include "postgres.h"

#include "billing/batch.h"
#include "billing/bill.h"
#include "billing/grace.h"
#include "fee/check.h"
#include "fee/fee.h"
#include "fee/transform.h"

static void
before(Command *command)
{
	if (!command_is_on(command, "domain"))
		return;
	if (command->verb == VERB_CHECK)
		fee_check_before(command);
	else if (command_is_transform(command))
		fee_transform_before(command);
}

static void
after(Command *command)
{
	if (!command_is_on(command, "domain"))
		return;
	if (command->verb == VERB_CHECK)
		fee_check_after(command);
	else if (command_is_transform(command) && command_speaks(command, FEE_URI))
		fee_transform_after(command);
	else if (command->op == OP_QUERY && command_speaks(command, FEE_URI))
		fee_transfer_query_after(command);
}

/* Whether the event is the one that its command was quoted for, and has yet to be charged for. */
static bool
is_quoted(const Event *event, FeeCommand kind)
{
	const Invoice *invoice = event->command != NULL ? fee_invoice(event->command) : NULL;

	return invoice != NULL && invoice->priced && !invoice->charged &&
		   invoice->quote.command == kind;
}

/* Takes the quote of the event's command. What an operator does without a command is free. */
static Bill *
as_quoted(Bill *bill, const Event *event, FeeCommand kind)
{
	bill->quote.command = kind;
	if (is_quoted(event, kind))
	{
		Invoice *invoice = fee_invoice(event->command);

		invoice->charged = true;
		bill->quote = invoice->quote;
		bill->posting.limited = true;
	}
	return bill;
}

/* Makes the event's registrar the payer, whoever caused it. */
static Bill *
for_sponsor(Bill *bill, const Event *event)
{
	bill->posting.registrar = registrar_require(event->registrar);
	return bill;
}

static void
bill_event(Bill *bill, const Event *event)
{
	switch (event->kind)
	{
		case EVENT_CREATED:
			if (event->application != NULL && !is_quoted(event, FEE_CREATE))
				bill_allocation(for_sponsor(bill, event), event->application);
			else
				bill_command(as_quoted(bill, event, FEE_CREATE));
			break;
		case EVENT_UPDATED:
			bill_command(as_quoted(bill, event, FEE_UPDATE));
			break;
		case EVENT_RENEWED:
			bill_command(as_quoted(bill, event, FEE_RENEW));
			break;
		case EVENT_AUTO_RENEWED:
			bill->posting.svtrid = NULL;
			bill_auto_renewal(for_sponsor(bill, event));
			break;
		case EVENT_DELETED:
			if (event->command != NULL)
				bill_command(as_quoted(bill, event, FEE_DELETE));
			else
				bill_redemption(bill);
			break;
		case EVENT_RESTORE_REQUESTED:
			bill_command(as_quoted(bill, event, FEE_RESTORE));
			break;
		case EVENT_PURGED:
			bill_purge(bill);
			break;
		case EVENT_TRANSFER_REQUESTED:
			bill_command(as_quoted(for_sponsor(bill, event), event, FEE_TRANSFER));
			break;
		case EVENT_TRANSFER_APPROVED:
			bill_transfer_approved(bill, event->command && event->command->op == OP_APPROVE);
			break;
		case EVENT_TRANSFER_CANCELLED:
			bill_transfer_cancelled(bill);
			break;
		case EVENT_MOVED:
			graces_close(event->id, event->at);
			break;
		case EVENT_APPLIED:
			bill_application(as_quoted(bill, event, FEE_CREATE), event->application);
			break;
		case EVENT_APPLICATION_ENDED:
			bill_application_ended(bill, event->application);
			break;
		case EVENT_RENAMED:
		case EVENT_RESTORED:
		case EVENT_APPLICATION_UPDATED:
			break;
	}
}

static void
hear(void *argument)
{
	const Event *event = argument;
	Command *command = event->command;
	Bill bill = {
		.posting = {.name = event->id, .at = event->at},
		.zone = zone_of_domain(event->id),
		.quote = {.period = event->period},
		.old_expiry = event->old_expiry,
	};

	if (command != NULL)
	{
		bill.posting.registrar = command->client;
		bill.posting.svtrid = command->response.svtrid;
	}
	bill_event(&bill, event);
	if (command != NULL && bill.credits != NIL)
		fee_invoice(command)->credits = list_concat(fee_invoice(command)->credits, bill.credits);
}

static void
on_event(const Event *event)
{
	if (strcmp(event->object, "domain") == 0)
		billing_batch(hear, unconstify(Event *, event));
}

static const Placement placements[] = {
	{"check", "domain", VERB_CHECK, OP_NONE},   {"create", "domain", VERB_CREATE, OP_NONE},
	{"renew", "domain", VERB_RENEW, OP_NONE},   {"transfer", "domain", VERB_TRANSFER, OP_REQUEST},
	{"update", "domain", VERB_UPDATE, OP_NONE}, {0},
};

static const Extension extensions[] = {{FEE_URI, placements}, {0}};

const Service fee_service = {
	.name = "fee",
	.extensions = extensions,
	.before = before,
	.after = after,
	.on_event = on_event,
	.tidy = graces_tidy,
};
