/*
 * The one calculation behind checks, charges and epp.fee_quote.
 */
#include "postgres.h"

#include "billing/grace.h"
#include "billing/money.h"
#include "billing/quote.h"
#include "pg/refusal.h"
#include "pg/text.h"

#define BASE_ITEM "base"

static bool
any_or_equal(const char *wanted, const char *actual)
{
	return wanted == NULL || text_is(wanted, actual);
}

static bool
price_is_current(const Price *price, const Order *order)
{
	return during_contains(price->during, order->at) &&
		   strcmp(price->currency, order->registrar->currency) == 0;
}

static bool
price_matches(const Price *price, const Order *order)
{
	const Phase *phase = order->phase;

	return any_or_equal(price->registrar, order->registrar->id) && price_is_current(price, order) &&
		   any_or_equal(price->custom_name, order->custom_name) &&
		   any_or_equal(price->phase, phase ? phase->phase : NULL) &&
		   any_or_equal(price->subphase, phase ? phase->subphase : NULL);
}

static bool
class_is_priced(const PriceClass *class, const Order *order)
{
	for (FeeCommand command = 0; class != NULL && command < FEE_COMMAND_COUNT; command++)
	{
		for_each_item(const Price, price, class->prices[command])
		{
			if (price_is_current(price, order))
				return true;
		}
	}
	return false;
}

static bool
has_item(const Quote *quote, const char *item)
{
	for_each_item(const Fee, fee, quote->fees)
	{
		if (strcmp(fee->item, item) == 0)
			return true;
	}
	return false;
}

/* Adds a fee for each item that has none yet, from the first row that matches. */
static void
add_fees(Quote *quote, const Order *order, const PriceClass *class, bool standard)
{
	if (class == NULL)
		return;
	for_each_item(Price, price, class->prices[order->command])
	{
		if (!price_matches(price, order) || has_item(quote, price->item))
			continue;

		Fee *fee = palloc(sizeof(Fee));

		*fee = (Fee){
			.item = price->item,
			.class = price->class,
			.amount = price_amount(price, quote->period),
			.description = price->description,
			.lang = price->lang,
			.refundable = price->refundable,
			.delayed = price->delayed && order->pending && order->command == FEE_CREATE,
		};
		quote->fees = lappend(quote->fees, fee);
		quote->standard &= standard;
		quote->needs_offer |= price->needs_offer || !standard;
	}
}

static int
compare_fees(const ListCell *a, const ListCell *b)
{
	const char *first = ((const Fee *) lfirst(a))->item;
	const char *second = ((const Fee *) lfirst(b))->item;
	int by_base = text_is(second, BASE_ITEM) - text_is(first, BASE_ITEM);

	return by_base != 0 ? by_base : strcmp(first, second);
}

/* Fills in the fees, or gives the reason why there can be none. */
static const char *
find_fees(Quote *quote, const Order *order, const PriceList *list)
{
	const char *currency = order->registrar->currency;
	bool may_be_free = order->command == FEE_UPDATE || order->command == FEE_DELETE;

	if (strcmp(order->class, STANDARD_CLASS) != 0)
	{
		const PriceClass *class = price_class(list, order->class);

		/* A forgotten class must neither sell at the standard price nor lock sponsors in. */
		if (!may_be_free && !class_is_priced(class, order))
			return psprintf("class %s has no price in %s", order->class, currency);
		add_fees(quote, order, class, false);
	}
	add_fees(quote, order, list->standard, true);

	if (quote->fees == NIL && order->command == FEE_CUSTOM)
		return psprintf("this custom command has no price in %s", currency);
	if (quote->fees == NIL && !may_be_free)
		return psprintf("%s has no price in %s", fee_command_name(order->command), currency);
	if (list_length(quote->fees) > 1)
		list_sort(quote->fees, compare_fees);
	return NULL;
}

Quote
quote_order(const Order *order)
{
	static const GraceKind grace_kinds[] = {
		[FEE_CREATE] = GRACE_ADD, [FEE_RENEW] = GRACE_RENEW, [FEE_TRANSFER] = GRACE_TRANSFER};
	const Zone *zone = order->zone;
	Quote quote = {.command = order->command, .period = order->period, .standard = true};

	if (quote.period.count == 0)
		quote.period = zone != NULL ? zone->default_period : ONE_YEAR;
	if (zone == NULL)
	{
		quote.problem = "the name is malformed, or in no zone that is served";
		return quote;
	}
	if (fee_command_adds_period(order->command))
	{
		if (!order->any_period && !zone_offers(zone, quote.period))
		{
			quote.problem = psprintf("zone %s does not offer a period of %s", zone->name,
									 period_format(quote.period));
			return quote;
		}
		quote.grace = grace_length(zone, grace_kinds[order->command]);
	}

	const PriceList *list = price_list(zone);

	if (list != NULL)
		quote.problem = find_fees(&quote, order, list);
	return quote;
}

Quote
quote_require(const Order *order)
{
	Quote quote = quote_order(order);

	if (quote.problem != NULL)
		refuse(EPP_POLICY_ERROR, "%s", quote.problem);
	return quote;
}

static Numeric
sum_fees(const List *fees, bool with_delayed)
{
	Numeric sum = money_zero();

	for_each_item(const Fee, fee, fees)
	{
		if (with_delayed || !fee->delayed)
			sum = money_add(sum, fee->amount.value);
	}
	return sum;
}

Numeric
fees_total(const List *fees)
{
	return sum_fees(fees, true);
}

Numeric
fees_due_now(const List *fees)
{
	return sum_fees(fees, false);
}

Fee *
fee_of_row(const Row *row)
{
	Fee *fee = palloc(sizeof(Fee));
	Numeric amount = row_numeric(row, "amount");

	*fee = (Fee){
		.item = row_text(row, "item"),
		.class = row_text(row, "class"),
		.amount = {amount, money_format(amount, row_text(row, "currency"))},
		.description = row_text(row, "description"),
		.lang = row_text(row, "lang"),
		.refundable = row_bool(row, "refundable"),
	};
	return fee;
}

Probe *
class_probe_open(void)
{
	static Sieve sieve = SIEVE_OF("epp.premium_name");

	return probe_open_sieved("epp", "premium_name_pkey", &sieve);
}

const char *
class_probe_find(Probe *probe, const char *name)
{
	const Row *row = probe_find(probe, name);

	return row == NULL ? STANDARD_CLASS : row_text(row, "class");
}

const char *
class_of_name(const char *name)
{
	Probe *probe = class_probe_open();
	const char *class = class_probe_find(probe, name);

	probe_close(probe);
	return class;
}
