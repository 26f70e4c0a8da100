/*
 * epp.period. It is stored in two bytes: the years, or the months with a minus sign.
 */
#include "postgres.h"

#include <ctype.h>

#include "common/hashfn.h"
#include "libpq/pqformat.h"
#include "utils/builtins.h"
#include "utils/timestamp.h"

#include "pg/function.h"
#include "types/comparison.h"
#include "types/period.h"

#define MAX_COUNT 99

static Period
period_checked(long count, char unit)
{
	if (count < 1 || count > MAX_COUNT || (unit != 'y' && unit != 'm'))
		return NO_PERIOD;
	return (Period){(int) count, unit};
}

/* Reads "2y" or "18m". NO_PERIOD for anything else. */
static Period
period_parse(const char *text)
{
	char *unit;

	text += strspn(text, " ");
	if (!isdigit((unsigned char) *text))
		return NO_PERIOD;

	long count = strtol(text, &unit, 10);
	if (*unit == '\0' || unit[1 + strspn(unit + 1, " ")] != '\0')
		return NO_PERIOD;
	return period_checked(count, (char) pg_ascii_tolower((unsigned char) *unit));
}

char *
period_format(Period period)
{
	return psprintf("%d%c", period.count, period.unit);
}

Period
period_read(const Element *element)
{
	const char *unit = xml_attribute(element, "unit");

	return unit != NULL ? period_checked(strtol(xml_token(element), NULL, 10), *unit) : NO_PERIOD;
}

void
period_write(XmlWriter *out, Period period)
{
	char count[MAXINT8LEN + 1];

	if (period.count == 0)
		return;

	pg_ltoa(period.count, count);
	xml_leaf_with(out, "period", count, "unit", period.unit == 'y' ? "y" : "m");
}

Period
period_of_datum(Datum datum)
{
	int stored = DatumGetInt16(datum);

	return stored < 0 ? (Period){-stored, 'm'} : (Period){stored, 'y'};
}

static Datum
datum_of_period(Period period)
{
	return Int16GetDatum((int16) (period.unit == 'm' ? -period.count : period.count));
}

Period
row_period(const Row *row, const char *column)
{
	Value value = row_value(row, column);

	return value.is_null ? NO_PERIOD : period_of_datum(value.datum);
}

Value
val_period(Period period)
{
	return (Value){extension_type("period"), datum_of_period(period), period.count == 0};
}

PG_FUNCTION_INFO_V1(epp_period_in);
Datum
epp_period_in(PG_FUNCTION_ARGS)
{
	const char *text = PG_GETARG_CSTRING(0);
	Period period = period_parse(text);

	if (period.count == 0)
		ereturn(fcinfo->context, (Datum) 0, errcode(ERRCODE_INVALID_TEXT_REPRESENTATION),
				errmsg("invalid period \"%s\"", text_clip(text, 40)),
				errhint("A period is 1 to 99 years or months, such as 2y or 18m."));
	return datum_of_period(period);
}

PG_FUNCTION_INFO_V1(epp_period_out);
Datum
epp_period_out(PG_FUNCTION_ARGS)
{
	PG_RETURN_CSTRING(period_format(period_of_datum(PG_GETARG_DATUM(0))));
}

/* The binary form is a byte for the count, and the unit's letter. */
PG_FUNCTION_INFO_V1(epp_period_recv);
Datum
epp_period_recv(PG_FUNCTION_ARGS)
{
	StringInfo message = (StringInfo) PG_GETARG_POINTER(0);
	int count = pq_getmsgbyte(message);
	Period period = period_checked(count, (char) pq_getmsgbyte(message));

	if (period.count == 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_BINARY_REPRESENTATION),
				errmsg("invalid binary period"));
	return datum_of_period(period);
}

PG_FUNCTION_INFO_V1(epp_period_send);
Datum
epp_period_send(PG_FUNCTION_ARGS)
{
	Period period = period_of_datum(PG_GETARG_DATUM(0));
	StringInfoData message;

	pq_begintypsend(&message);
	pq_sendbyte(&message, period.count);
	pq_sendbyte(&message, period.unit);
	PG_RETURN_BYTEA_P(pq_endtypsend(&message));
}

#define MONTHS(argument) period_months(period_of_datum(PG_GETARG_DATUM(argument)))

DEFINE_COMPARISONS(epp_period, MONTHS(0) - MONTHS(1))

PG_FUNCTION_INFO_V1(epp_period_hash);
Datum
epp_period_hash(PG_FUNCTION_ARGS)
{
	return hash_uint32(MONTHS(0));
}

PG_FUNCTION_INFO_V1(epp_period_interval);
Datum
epp_period_interval(PG_FUNCTION_ARGS)
{
	Interval *span = palloc0(sizeof(Interval));

	span->month = MONTHS(0);
	PG_RETURN_INTERVAL_P(span);
}
