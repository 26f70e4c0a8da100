/*
 * Exact arithmetic on amounts.
 */
#ifndef EPP_BILLING_MONEY_H
#define EPP_BILLING_MONEY_H

#include "utils/numeric.h"

extern Numeric money_zero(void);
extern Numeric money_add(Numeric a, Numeric b);
extern Numeric money_negate(Numeric amount);

/* Below, at or above 0, as strcmp. */
extern int money_compare(Numeric a, Numeric b);
extern int money_sign(Numeric amount);

/* What some months cost at a price for twelve, rounded half up to the currency's minor unit. */
extern Numeric money_prorate(Numeric yearly, int months, const char *currency);

/* The same amount with the currency's number of decimals, or NULL if it needs more. */
extern Numeric money_in(Numeric amount, const char *currency);

/* With the currency's number of decimals, and more only if it needs them. */
extern char *money_format(Numeric amount, const char *currency);

#endif
