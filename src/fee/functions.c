/*
 * The SQL functions for quotes and accounts.
 */
#include "postgres.h"

#include "billing/account.h"
#include "billing/batch.h"
#include "billing/bill.h"
#include "billing/money.h"
#include "policy/phase.h"
#include "fee/check.h"
#include "pg/function.h"
#include "types/domain_name.h"

/* Balances stay within the 24 digits that validators of XML Schema's decimal are known to take. */
#define PAYMENT_LIMIT INT64CONST(1000000000000000000)

PG_FUNCTION_INFO_V1(epp_fee_quote);
PG_FUNCTION_INFO_V1(epp_balance);
PG_FUNCTION_INFO_V1(epp_deposit);
PG_FUNCTION_INFO_V1(epp_adjust);
PG_FUNCTION_INFO_V1(epp_charge);

static const Registrar *
registrar_argument(FunctionCallInfo fcinfo)
{
	return registrar_require(argument_required_text(fcinfo, 0, "registrar"));
}

static const char *
name_argument(FunctionCallInfo fcinfo)
{
	const char *text = argument_required_text(fcinfo, 1, "name");
	const char *problem;
	const char *name = name_parse(text, &problem);

	if (name == NULL)
		refuse(EPP_VALUE_SYNTAX, "\"%s\" is not a domain name: %s", text_clip(text, 255), problem);
	return name;
}

/* The order that the arguments (client, name, command, period) describe, but for its phase. */
static Order
order_of_arguments(FunctionCallInfo fcinfo, const char *name)
{
	return (Order){
		.registrar = registrar_argument(fcinfo),
		.zone = zone_of_domain(name),
		.class = class_of_name(name),
		.command = fee_command_named(argument_required_text(fcinfo, 2, "command")),
		.period = PG_ARGISNULL(3) ? NO_PERIOD : period_of_datum(PG_GETARG_DATUM(3)),
		.at = clock_now(),
	};
}

Datum
epp_fee_quote(PG_FUNCTION_ARGS)
{
	Order order = order_of_arguments(fcinfo, name_argument(fcinfo));
	Question question = {
		.command = order.command,
		.period = order.period,
		.phase = argument_text(fcinfo, 4),
		.subphase = argument_text(fcinfo, 5),
		.custom_name = argument_text(fcinfo, 6),
	};

	fee_ask(&order, &question);

	Quote quote = quote_require(&order);

	result_begin(fcinfo);
	for_each_item(const Fee, fee, quote.fees)
	{
		result_add(fcinfo, val_text(fee->item), val_numeric(fee->amount.value),
				   val_text(order.registrar->currency), val_text(fee->class),
				   val_text(fee->description), val_bool(fee->refundable),
				   val_interval(fee->refundable ? quote.grace : NULL),
				   val_text(fee->delayed ? "delayed" : "immediate"));
	}
	return (Datum) 0;
}

Datum
epp_balance(PG_FUNCTION_ARGS)
{
	PG_RETURN_NUMERIC(account_balance(registrar_argument(fcinfo)));
}

static Numeric
amount_argument(FunctionCallInfo fcinfo, const char *currency)
{
	argument_require(fcinfo, 1, "amount");

	Numeric amount = PG_GETARG_NUMERIC(1);
	Numeric limit = int64_to_numeric(PAYMENT_LIMIT);

	/* NaN compares above every number. */
	if (money_compare(amount, limit) >= 0 || money_compare(amount, money_negate(limit)) <= 0)
		refuse(EPP_VALUE_RANGE, "an amount must be a number between -1e18 and 1e18");
	if (money_sign(amount) == 0)
		refuse(EPP_VALUE_RANGE, "an amount cannot be 0");

	Numeric fitted = money_in(amount, currency);

	if (fitted == NULL)
		refuse(EPP_VALUE_RANGE, "the amount has more decimals than %s has", currency);
	return fitted;
}

/* The arguments are (registrar, amount, note, reference). */
static Datum
pay(FunctionCallInfo fcinfo, const char *kind, bool may_be_negative)
{
	Posting posting = {
		.registrar = registrar_argument(fcinfo),
		.at = clock_now(),
		.reference = argument_text(fcinfo, 3),
	};
	Numeric amount = amount_argument(fcinfo, posting.registrar->currency);

	if (!may_be_negative && money_sign(amount) < 0)
		refuse(EPP_VALUE_RANGE, "a deposit must be positive: take money back with epp.adjust()");
	if (ledger_claim_reference(&posting, "payment"))
		ledger_pay(&posting, kind, amount, argument_text(fcinfo, 2));
	PG_RETURN_NUMERIC(account_balance(posting.registrar));
}

Datum
epp_deposit(PG_FUNCTION_ARGS)
{
	return pay(fcinfo, "deposit", false);
}

Datum
epp_adjust(PG_FUNCTION_ARGS)
{
	return pay(fcinfo, "adjustment", true);
}

static void
run_bill(void *argument)
{
	Bill *bill = argument;

	if (bill->quote.command == FEE_RENEW)
		bill_auto_renewal(bill);
	else
		bill_command(bill);
}

Datum
epp_charge(PG_FUNCTION_ARGS)
{
	const char *name = name_argument(fcinfo);
	Order order = order_of_arguments(fcinfo, name);
	Bill bill = {
		.posting = {order.registrar, name, order.at, .reference = argument_text(fcinfo, 4)},
		.zone = order.zone,
		.quote = {.command = order.command, .period = order.period},
		.old_expiry = NO_TIME,
	};

	/* The built-in registry bills its own names, and acts on their grace periods. */
	if (order.zone == NULL || (!order.zone->external && order.command != FEE_CUSTOM))
		refuse(EPP_POLICY_ERROR, "%s is not a name in an external zone", name);
	if (!ledger_claim_reference(&bill.posting, "charge"))
		PG_RETURN_NUMERIC(money_in(money_zero(), order.registrar->currency));

	order.custom_name = argument_text(fcinfo, 5);
	order.phase = phase_implied(order.zone, order.at);
	if (order.command != FEE_RENEW)
		bill.quote = quote_require(&order);
	billing_batch(run_bill, &bill);
	PG_RETURN_NUMERIC(money_in(fees_total(bill.quote.fees), order.registrar->currency));
}
