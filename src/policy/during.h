/*
 * The `during` column of a phase or a price.
 */
#ifndef EPP_POLICY_DURING_H
#define EPP_POLICY_DURING_H

#include "pg/row.h"

/* Both ends are included. */
typedef struct During
{
	TimestampTz first;
	TimestampTz last;
} During;

#define ALWAYS ((During){DT_NOBEGIN, DT_NOEND})

static inline bool
during_contains(During during, TimestampTz time)
{
	return during.first <= time && time <= during.last;
}

/* Reads a tstzrange. */
extern During row_during(const Row *row, const char *column);

#endif
