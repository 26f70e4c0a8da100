/*
 * A set of ledger rows that may yet be refunded, as grace periods and holds keep it.
 */
#ifndef EPP_BILLING_CHARGES_H
#define EPP_BILLING_CHARGES_H

#include "pg/row.h"

/* All zeroes is the empty set. */
typedef struct Charges
{
	int count;
	Value *ids;
} Charges;

/* To and from a bigint array. */
extern Value val_charges(Charges charges);
extern Charges row_charges(const Row *row, const char *column);

#endif
