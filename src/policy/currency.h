/*
 * Currencies.
 */
#ifndef EPP_POLICY_CURRENCY_H
#define EPP_POLICY_CURRENCY_H

/* The digits of a currency's minor unit (ISO 4217): 2 for USD, 0 for JPY. */
extern int currency_digits(const char *currency);

#endif
