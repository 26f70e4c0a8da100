/*
 * Each zone's rows of epp.price, cached by class and command, so that a quote looks at few of them
 * and does no arithmetic that an earlier quote has done.
 */
#include "postgres.h"

#include "utils/memutils.h"

#include "billing/money.h"
#include "billing/price.h"
#include "pg/cache.h"
#include "pg/query.h"
#include "pg/refusal.h"
#include "pg/text.h"
#include "types/domain_name.h"

typedef struct Prorated
{
	int months;
	Amount amount;
} Prorated;

static const char *const command_names[FEE_COMMAND_COUNT] = {
	[FEE_CREATE] = "create", [FEE_RENEW] = "renew",   [FEE_TRANSFER] = "transfer",
	[FEE_UPDATE] = "update", [FEE_DELETE] = "delete", [FEE_RESTORE] = "restore",
	[FEE_CUSTOM] = "custom",
};

const char *
fee_command_name(FeeCommand command)
{
	return command_names[command];
}

FeeCommand
fee_command_named(const char *name)
{
	for (FeeCommand command = 0; command < FEE_COMMAND_COUNT; command++)
	{
		if (strcmp(name, command_names[command]) == 0)
			return command;
	}
	refuse(EPP_VALUE_RANGE,
		   "\"%s\" is not one of create, renew, transfer, update, delete, restore and custom",
		   text_clip(name, 64));
}

static Price *
price_of_row(const Row *row, FeeCommand command)
{
	Price *price = palloc(sizeof(Price));
	bool adds_period = fee_command_adds_period(command);

	/* Nothing ever refunds the other commands, whatever their rows say. */
	*price = (Price){
		.item = row_text(row, "item"),
		.class = row_text(row, "class"),
		.currency = row_text(row, "currency"),
		.amount = row_numeric(row, "amount"),
		.flat = row_bool(row, "flat") || !adds_period,
		.refundable = row_bool(row, "refundable") && adds_period,
		.delayed = text_is(row_text(row, "applied"), "delayed"),
		.needs_offer = row_bool(row, "needs_offer"),
		.description = row_text(row, "description"),
		.lang = row_text(row, "lang"),
		.during = row_during(row, "during"),
		.custom_name = row_text(row, "custom_name"),
		.phase = row_text(row, "phase"),
		.subphase = row_text(row, "subphase"),
		.registrar = row_text(row, "registrar"),
	};
	return price;
}

static void *
load_price_list(const char *zone)
{
	PriceList *list = palloc0(sizeof(PriceList));
	PriceClass *class = NULL;
	List *rows = sql_latest_rows("SELECT * FROM epp.price WHERE zone = $1"
								 " ORDER BY class COLLATE \"C\","
								 "          subphase IS NULL, phase IS NULL, registrar IS NULL",
								 val_name(zone));

	for_each_row(row, rows)
	{
		FeeCommand command = fee_command_named(row_text(row, "command"));
		Price *price = price_of_row(row, command);

		if (class == NULL || strcmp(class->name, price->class) != 0)
		{
			class = palloc0(sizeof(PriceClass));
			class->name = price->class;
			list->classes = lappend(list->classes, class);
		}
		class->prices[command] = lappend(class->prices[command], price);
	}
	list->standard = price_class(list, STANDARD_CLASS);
	return list;
}

const PriceList *
price_list(const Zone *zone)
{
	static Cache cache = {.tables = {"epp.price"}, .load = load_price_list};
	const PriceList *list = cache_get(&cache, zone->name);

	return list->classes == NIL ? NULL : list;
}

static int
compare_name_with_class(const void *name, const void *cell)
{
	const PriceClass *class = lfirst((const ListCell *) cell);

	return strcmp(name, class->name);
}

const PriceClass *
price_class(const PriceList *list, const char *name)
{
	if (list->classes == NIL)
		return NULL;

	const ListCell *found = bsearch(name, list_head(list->classes), list_length(list->classes),
									sizeof(ListCell), compare_name_with_class);

	return found == NULL ? NULL : lfirst(found);
}

Amount
price_amount(Price *price, Period period)
{
	int months = price->flat ? 12 : period_months(period);

	for_each_item(const Prorated, known, price->prorated)
	{
		if (known->months == months)
			return known->amount;
	}

	MemoryContext caller = MemoryContextSwitchTo(GetMemoryChunkContext(price));
	Prorated *prorated = palloc(sizeof(Prorated));

	prorated->months = months;
	prorated->amount.value = money_prorate(price->amount, months, price->currency);
	prorated->amount.text = money_format(prorated->amount.value, price->currency);
	price->prorated = lappend(price->prorated, prorated);
	MemoryContextSwitchTo(caller);
	return prorated->amount;
}
