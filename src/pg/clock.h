/*
 * The registry's clock, and dates that ignore the caller's time zone and DateStyle.
 *
 * Add to dates here and not in SQL, where `timestamptz + interval` obeys the caller's time zone.
 */
#ifndef EPP_PG_CLOCK_H
#define EPP_PG_CLOCK_H

#include "datatype/timestamp.h"

/* A time that is absent: NULL in SQL, and left out of XML. It is not -infinity. */
#define NO_TIME (PG_INT64_MIN + 1)

/* The years 1 to 9999, which every client can read. */
#define FIRST_TIME (INT64CONST(-63082281600) * USECS_PER_SEC)
#define END_OF_TIME (INT64CONST(252455616000) * USECS_PER_SEC)

extern void clock_define_settings(void);
extern TimestampTz clock_now(void);

extern TimestampTz time_add(TimestampTz time, const Interval *span);
extern TimestampTz time_subtract(TimestampTz time, const Interval *span);
extern TimestampTz time_add_months(TimestampTz time, int months);

/* An XML Schema dateTime in UTC, such as 2023-01-01T00:00:00Z. */
extern char *time_format(TimestampTz time);

/* Reads an XML Schema dateTime or date, as UTC if it names no zone. NO_TIME if it is neither. */
extern TimestampTz time_parse(const char *text);

/* An XML Schema duration, such as P5D. */
extern char *interval_format(const Interval *span);

#endif
