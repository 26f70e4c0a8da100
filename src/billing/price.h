/*
 * Each zone's rows of epp.price, cached.
 */
#ifndef EPP_BILLING_PRICE_H
#define EPP_BILLING_PRICE_H

#include "policy/zone.h"

#define STANDARD_CLASS "standard"

/* RFC 8748, section 3.1. The first three add a period to a registration. */
typedef enum FeeCommand
{
	FEE_CREATE,
	FEE_RENEW,
	FEE_TRANSFER,
	FEE_UPDATE,
	FEE_DELETE,
	FEE_RESTORE,
	FEE_CUSTOM,
	FEE_COMMAND_COUNT
} FeeCommand;

/* An amount in a currency's minor unit, and as it is printed. */
typedef struct Amount
{
	Numeric value;
	const char *text;
} Amount;

typedef struct Price
{
	const char *item;
	const char *class;
	const char *currency;
	Numeric amount;
	bool flat;
	bool refundable;
	bool delayed;
	bool needs_offer;
	const char *description;
	const char *lang;

	/* When and for whom it holds. NULL matches any. */
	During during;
	const char *custom_name;
	const char *phase;
	const char *subphase;
	const char *registrar;

	List *prorated; /* private */
} Price;

typedef struct PriceClass
{
	const char *name;
	List *prices[FEE_COMMAND_COUNT]; /* within an item, the most specific comes first */
} PriceClass;

typedef struct PriceList
{
	List *classes; /* in the order of their names */
	const PriceClass *standard;
} PriceList;

extern const char *fee_command_name(FeeCommand command);

/* Refuses an unknown name. */
extern FeeCommand fee_command_named(const char *name);

static inline bool
fee_command_adds_period(FeeCommand command)
{
	return command <= FEE_TRANSFER;
}

/* NULL if the zone has no price at all. */
extern const PriceList *price_list(const Zone *zone);

/* NULL if the list has no row of that class. */
extern const PriceClass *price_class(const PriceList *list, const char *name);

/* What a row costs for a period. The result is kept with the cached row. */
extern Amount price_amount(Price *price, Period period);

#endif
