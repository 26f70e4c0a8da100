/*
 * The registry's clock, and dates in UTC.
 */
#include "postgres.h"

#include <ctype.h>

#include "access/xact.h"
#include "lib/stringinfo.h"
#include "utils/builtins.h"
#include "utils/datetime.h"
#include "utils/guc.h"
#include "utils/timestamp.h"

#include "pg/clock.h"
#include "pg/compat.h"

/* About the year 9000, which leaves room for every term and wait. */
#define END_OF_CLOCK (END_OF_TIME - INT64CONST(365000) * USECS_PER_DAY)

static char *now_setting;
static TimestampTz fixed_now = NO_TIME;

/* timestamptz_in() without its errors, which a setting's check may not raise. */
static TimestampTz
parse_setting(const char *text)
{
	char buffer[MAXDATELEN + MAXDATEFIELDS];
	char *fields[MAXDATEFIELDS];
	int types[MAXDATEFIELDS];
	int count;
	int kind;
	int zone;
	struct pg_tm tm;
	fsec_t fraction;
	TimestampTz time = text[strlen(text) - 1] == 'Z' ? time_parse(text) : NO_TIME;

	if (time != NO_TIME)
		return time;
	if (ParseDateTime(text, buffer, sizeof(buffer), fields, types, MAXDATEFIELDS, &count) != 0)
		return NO_TIME;

	int fault = decode_date_time(fields, types, count, &kind, &tm, &fraction, &zone);

	if (fault != 0 || kind != DTK_DATE || tm2timestamp(&tm, fraction, &zone, &time) != 0)
		return NO_TIME;
	return time;
}

/*
 * The value is kept in UTC, in the form that time_parse() reads. A parallel worker reads it again
 * before it has the leader's time zone, or any zone's abbreviation.
 */
static bool
check_now(char **value, void **extra, GucSource source)
{
	if (*value == NULL || **value == '\0')
		return true;

	TimestampTz time = parse_setting(*value);
	if (time < FIRST_TIME || time >= END_OF_CLOCK)
	{
		GUC_check_errdetail("Give a date and time, such as 2030-01-01T00:00:00Z.");
		return false;
	}

	char *in_utc = guc_strdup(LOG, time_format(time));
	if (in_utc == NULL)
		return false;
	guc_free(*value);
	*value = in_utc;
	return true;
}

static void
assign_now(const char *value, void *extra)
{
	fixed_now = value != NULL ? time_parse(value) : NO_TIME;
}

void
clock_define_settings(void)
{
	DefineCustomStringVariable("epp_ext.now", "Fixes the registry's clock, for tests.", NULL,
							   &now_setting, "", PGC_SUSET, 0, check_now, assign_now, NULL);
}

/* It stands still during a statement, but moves with each COMMIT of a procedure. */
TimestampTz
clock_now(void)
{
	if (fixed_now != NO_TIME)
		return fixed_now;
	return Max(GetCurrentStatementStartTimestamp(), GetCurrentTransactionStartTimestamp());
}

/* A timestamp without time zone has the same representation, and its arithmetic is UTC's. */
TimestampTz
time_add(TimestampTz time, const Interval *span)
{
	return DatumGetTimestamp(
		DirectFunctionCall2(timestamp_pl_interval, TimestampGetDatum(time), PointerGetDatum(span)));
}

TimestampTz
time_subtract(TimestampTz time, const Interval *span)
{
	return DatumGetTimestamp(
		DirectFunctionCall2(timestamp_mi_interval, TimestampGetDatum(time), PointerGetDatum(span)));
}

TimestampTz
time_add_months(TimestampTz time, int months)
{
	return time_add(time, &(Interval){.month = months});
}

static char *
append_fraction(char *end, int microseconds)
{
	if (microseconds == 0)
		return end;

	*end++ = '.';
	end = pg_ultostr_zeropad(end, microseconds, 6);
	while (end[-1] == '0')
		end--;
	return end;
}

char *
time_format(TimestampTz time)
{
	struct pg_tm tm;
	fsec_t fraction;

	if (TIMESTAMP_NOT_FINITE(time) || timestamp2tm(time, NULL, &tm, &fraction, NULL, NULL) != 0 ||
		tm.tm_year < 1)
		ereport(ERROR, errcode(ERRCODE_DATETIME_VALUE_OUT_OF_RANGE),
				errmsg("a date in XML must be finite, and after the year 1"));

	const int parts[] = {tm.tm_mon, tm.tm_mday, tm.tm_hour, tm.tm_min, tm.tm_sec};
	char *text = palloc(sizeof("294276-12-31T23:59:59.999999Z"));
	char *end = pg_ultostr_zeropad(text, tm.tm_year, 4);

	for (size_t i = 0; i < lengthof(parts); i++)
	{
		*end++ = "--T::"[i];
		end = pg_ultostr_zeropad(end, parts[i], 2);
	}
	end = append_fraction(end, fraction);
	*end++ = 'Z';
	*end = '\0';
	return text;
}

/* Takes a separator, unless it is 0, and so many digits. */
static bool
take_number(const char **text, char separator, int digits, int *number)
{
	if (separator != '\0' && *(*text)++ != separator)
		return false;

	for (*number = 0; digits > 0; digits--, (*text)++)
	{
		if (!isdigit((unsigned char) **text))
			return false;
		*number = *number * 10 + (**text - '0');
	}
	return true;
}

static bool
take_time_of_day(const char **text, struct pg_tm *tm, fsec_t *fraction)
{
	if (!take_number(text, 'T', 2, &tm->tm_hour) || !take_number(text, ':', 2, &tm->tm_min) ||
		!take_number(text, ':', 2, &tm->tm_sec))
		return false;

	if (**text == '.')
	{
		int unit = USECS_PER_SEC;

		for ((*text)++; isdigit((unsigned char) **text); (*text)++)
		{
			unit /= 10;
			*fraction += (**text - '0') * unit;
		}
	}
	if (tm->tm_hour == HOURS_PER_DAY)
		return tm->tm_min == 0 && tm->tm_sec == 0 && *fraction == 0;
	return tm->tm_hour < HOURS_PER_DAY && tm->tm_min < MINS_PER_HOUR &&
		   tm->tm_sec < SECS_PER_MINUTE;
}

/* PostgreSQL counts a zone in seconds west of Greenwich. */
static bool
read_zone(const char *text, int *west)
{
	char sign = *text;
	int hours;
	int minutes;

	*west = 0;
	if (sign == '\0' || strcmp(text, "Z") == 0)
		return true;
	if ((sign != '+' && sign != '-') || !take_number(&text, sign, 2, &hours) ||
		!take_number(&text, ':', 2, &minutes) || *text != '\0')
		return false;

	*west = (sign == '+' ? -1 : 1) * (hours * SECS_PER_HOUR + minutes * SECS_PER_MINUTE);
	return hours <= 14 && minutes < MINS_PER_HOUR;
}

TimestampTz
time_parse(const char *text)
{
	struct pg_tm tm = {0};
	fsec_t fraction = 0;
	int west;
	TimestampTz time;

	if (!take_number(&text, '\0', 4, &tm.tm_year) || !take_number(&text, '-', 2, &tm.tm_mon) ||
		!take_number(&text, '-', 2, &tm.tm_mday))
		return NO_TIME;
	if (tm.tm_year < 1 || tm.tm_mon < 1 || tm.tm_mon > MONTHS_PER_YEAR || tm.tm_mday < 1 ||
		tm.tm_mday > day_tab[isleap(tm.tm_year)][tm.tm_mon - 1])
		return NO_TIME;
	if (*text == 'T' && !take_time_of_day(&text, &tm, &fraction))
		return NO_TIME;
	if (!read_zone(text, &west) || tm2timestamp(&tm, fraction, &west, &time) != 0)
		return NO_TIME;
	return time;
}

static void
append_part(StringInfo text, int64 count, char unit)
{
	if (count != 0)
		appendStringInfo(text, INT64_FORMAT "%c", count, unit);
}

char *
interval_format(const Interval *span)
{
	StringInfoData text;
	int64 in_minute = span->time % USECS_PER_MINUTE;

	if (span->month == 0 && span->day == 0 && span->time == 0)
		return pstrdup("P0D");

	initStringInfo(&text);
	appendStringInfoChar(&text, 'P');
	append_part(&text, span->month / MONTHS_PER_YEAR, 'Y');
	append_part(&text, span->month % MONTHS_PER_YEAR, 'M');
	append_part(&text, span->day, 'D');
	if (span->time != 0)
		appendStringInfoChar(&text, 'T');
	append_part(&text, span->time / USECS_PER_HOUR, 'H');
	append_part(&text, span->time % USECS_PER_HOUR / USECS_PER_MINUTE, 'M');
	if (in_minute != 0)
	{
		char fraction[sizeof(".4294967295")];

		*append_fraction(fraction, (int) (in_minute % USECS_PER_SEC)) = '\0';
		appendStringInfo(&text, "%d%sS", (int) (in_minute / USECS_PER_SEC), fraction);
	}
	return text.data;
}
