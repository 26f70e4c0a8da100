/*
 * The minor units of ISO 4217.
 */
#include "postgres.h"

#include "policy/currency.h"

#define USUAL_DIGITS 2

static const struct
{
	int digits;
	const char *currencies;
} exceptions[] = {
	{0, "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX UYI VND VUV XAF XOF XPF"},
	{3, "BHD IQD JOD KWD LYD OMR TND"},
	{4, "CLF UYW"},
};

int
currency_digits(const char *currency)
{
	for (size_t i = 0; i < lengthof(exceptions); i++)
	{
		if (strstr(exceptions[i].currencies, currency) != NULL)
			return exceptions[i].digits;
	}
	return USUAL_DIGITS;
}
