/*
 * Fees in a domain transform and a transfer query (RFC 8748, sections 4, 5.1.2 and 5.2). The money
 * itself moves between these two hooks, when the handler announces its event.
 */
#include "postgres.h"

#include "billing/account.h"
#include "billing/bill.h"
#include "billing/grace.h"
#include "billing/hold.h"
#include "billing/money.h"
#include "policy/phase.h"
#include "fee/elements.h"
#include "fee/fee.h"
#include "fee/transform.h"

Invoice *
fee_invoice(Command *command)
{
	return command_state(command, &fee_service, sizeof(Invoice));
}

/* What a command is priced as. False for those that are always free. */
static bool
priced_as(const Command *command, FeeCommand *kind)
{
	switch (command->verb)
	{
		case VERB_CREATE:
			*kind = FEE_CREATE;
			return true;
		case VERB_RENEW:
			*kind = FEE_RENEW;
			return true;
		case VERB_TRANSFER:
			*kind = FEE_TRANSFER;
			return command->op == OP_REQUEST;
		case VERB_UPDATE:
			*kind = command->op == OP_RESTORE_REQUEST ? FEE_RESTORE : FEE_UPDATE;
			return command->op != OP_RESTORE_REPORT && command->application == NULL;
		case VERB_DELETE:
			*kind = FEE_DELETE;
			return command->application == NULL;
		default:
			return false;
	}
}

static const Phase *
phase_of(const Command *command)
{
	if (command->verb == VERB_CREATE)
		return command->phase;
	return phase_implied(command->zone, command->now);
}

static Quote
quote_command(const Command *command, FeeCommand kind)
{
	bool has_prices = command->zone != NULL && price_list(command->zone) != NULL;
	Order order = {
		.registrar = command->client,
		.zone = command->zone,
		.class = has_prices ? class_of_name(command->id) : STANDARD_CLASS,
		.command = kind,
		.period = command->period,
		.phase = has_prices ? phase_of(command) : NULL,
		.pending = command->application != NULL,
		.at = command->now,
	};

	return quote_require(&order);
}

/* Section 3.4: an offer is the sum of its fees and credits. */
static Numeric
read_offer(const Element *offer)
{
	Numeric sum = money_zero();

	for_each_child(element, offer, NULL)
	{
		if (strcmp(xml_name(element), "currency") != 0)
			sum = money_add(sum, fee_read_amount(element));
	}
	return sum;
}

/* Section 4. A delete has no element in which to make an offer. */
static void
check_offer(const Command *command, const Quote *quote)
{
	const Element *offer = command_extension(command, FEE_URI);
	const char *currency = command->client->currency;

	if (offer == NULL)
	{
		if (quote->needs_offer && command->verb != VERB_DELETE)
			refuse(EPP_PARAMETER_MISSING, "the fee of %s %s must be agreed to with <fee:%s>",
				   money_format(fees_total(quote->fees), currency), currency,
				   verb_name(command->verb));
		return;
	}

	fee_require_currency(offer, command->client);

	Numeric offered = read_offer(offer);
	Numeric price = fees_total(quote->fees);

	if (money_compare(offered, price) < 0)
		refuse(EPP_VALUE_RANGE, "the fee is %s %s, and the offer is only %s",
			   money_format(price, currency), currency, money_format(offered, currency));
}

/* A registry with tables of its own must learn of a refusal before it runs. */
static void
check_credit(const Command *command, const Quote *quote)
{
	Numeric cost = fees_due_now(quote->fees);

	if (money_sign(cost) == 0)
		return;
	if (quote->command == FEE_DELETE)
		cost = money_add(cost,
						 fees_total(credits_of_delete(command->client, command->id, command->now)));
	account_require_credit(command->client, cost);
}

void
fee_transform_before(Command *command)
{
	Invoice *invoice = fee_invoice(command);
	FeeCommand kind;

	invoice->priced = priced_as(command, &kind);
	if (invoice->priced)
		invoice->quote = quote_command(command, kind);
	check_offer(command, &invoice->quote);
	if (command->external)
		check_credit(command, &invoice->quote);
}

void
fee_transform_after(Command *command)
{
	static const char *const names[VERB_COUNT] = {
		[VERB_CREATE] = "creData",   [VERB_DELETE] = "delData", [VERB_RENEW] = "renData",
		[VERB_TRANSFER] = "trnData", [VERB_UPDATE] = "updData",
	};
	const Registrar *client = command->client;
	const Invoice *invoice = fee_invoice(command);
	XmlWriter *out = &command->response.extension;

	fee_begin_data(out, names[command->verb], client);
	if (invoice->charged)
		fee_write_fees(out, invoice->quote.fees, invoice->quote.grace);
	fee_write_credits(out, invoice->credits);
	xml_leaf(out, "balance", money_format(account_balance(client), client->currency));
	xml_leaf(out, "creditLimit", money_format(client->credit_limit, client->currency));
	xml_end(out);
}

/* Section 5.1.2. Each registrar is shown only what it paid, so a third party sees no amount. */
void
fee_transfer_query_after(Command *command)
{
	const HeldTransfer *transfer = held_transfer(command->id);
	const Registrar *client = command->client;
	XmlWriter *out = &command->response.extension;

	if (transfer == NULL)
		return;
	fee_begin_data(out, "trnData", client);
	period_write(out, transfer->period);
	if (strcmp(transfer->registrar, client->id) == 0)
		fee_write_fees(out, ledger_fees(client, transfer->charges),
					   command->zone != NULL ? grace_length(command->zone, GRACE_TRANSFER) : NULL);
	else
		fee_write_credits(out, credits_of_transfer(client, command->id, command->now));
	xml_end(out);
}
