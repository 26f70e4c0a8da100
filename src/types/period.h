/*
 * epp.period: 1 to 99 years or months (RFC 5731, section 2.5).
 */
#ifndef EPP_TYPES_PERIOD_H
#define EPP_TYPES_PERIOD_H

#include "pg/row.h"
#include "xml/reader.h"
#include "xml/writer.h"

/* A count of 0 means that none was given, and is NULL in SQL. */
typedef struct Period
{
	int count;
	char unit; /* 'y' or 'm' */
} Period;

#define NO_PERIOD ((Period){0, 'y'})
#define ONE_YEAR ((Period){1, 'y'})

static inline int
period_months(Period period)
{
	return period.unit == 'y' ? period.count * 12 : period.count;
}

extern char *period_format(Period period);

/* A <period unit="y"> element. The writer skips NO_PERIOD. */
extern Period period_read(const Element *element);
extern void period_write(XmlWriter *out, Period period);

extern Period period_of_datum(Datum datum);
extern Period row_period(const Row *row, const char *column);
extern Value val_period(Period period);

#endif
