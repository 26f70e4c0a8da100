/*
 * Exact arithmetic on amounts, over PostgreSQL's numeric.
 */
#include "postgres.h"

#include "utils/fmgrprotos.h"

#include "billing/money.h"
#include "policy/currency.h"

static Numeric
calculate(PGFunction operation, Numeric a, Numeric b)
{
	return DatumGetNumeric(DirectFunctionCall2(operation, NumericGetDatum(a), NumericGetDatum(b)));
}

static Numeric
with_decimals(Numeric amount, int decimals)
{
	return DatumGetNumeric(
		DirectFunctionCall2(numeric_round, NumericGetDatum(amount), Int32GetDatum(decimals)));
}

Numeric
money_zero(void)
{
	return int64_to_numeric(0);
}

Numeric
money_add(Numeric a, Numeric b)
{
	return calculate(numeric_add, a, b);
}

Numeric
money_negate(Numeric amount)
{
	return DatumGetNumeric(DirectFunctionCall1(numeric_uminus, NumericGetDatum(amount)));
}

int
money_compare(Numeric a, Numeric b)
{
	return DatumGetInt32(DirectFunctionCall2(numeric_cmp, NumericGetDatum(a), NumericGetDatum(b)));
}

int
money_sign(Numeric amount)
{
	return money_compare(amount, money_zero());
}

/* It divides whole minor units, as rounding a quotient that is itself rounded can err. */
Numeric
money_prorate(Numeric yearly, int months, const char *currency)
{
	int decimals = currency_digits(currency);
	int64 minor_units = 1;

	for (int i = 0; i < decimals; i++)
		minor_units *= 10;

	Numeric twelfths = calculate(numeric_mul, yearly, int64_to_numeric(months * minor_units));
	Numeric units = calculate(numeric_div_trunc, money_add(twelfths, int64_to_numeric(6)),
							  int64_to_numeric(12));

	return with_decimals(
		calculate(numeric_div, with_decimals(units, decimals), int64_to_numeric(minor_units)),
		decimals);
}

Numeric
money_in(Numeric amount, const char *currency)
{
	Numeric rounded = with_decimals(amount, currency_digits(currency));

	return money_compare(rounded, amount) == 0 ? rounded : NULL;
}

char *
money_format(Numeric amount, const char *currency)
{
	Numeric fitted = money_in(amount, currency);

	if (fitted == NULL)
		return numeric_normalize(amount);
	return DatumGetCString(DirectFunctionCall1(numeric_out, NumericGetDatum(fitted)));
}
