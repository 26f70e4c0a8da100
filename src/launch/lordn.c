/*
 * epp.lordn: the list of registered domain names (RFC 9361, section 6.3).
 *
 * No field needs quoting: each is a time, a number, or held to a pattern without commas.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/timestamp.h"

#include "launch/tmch_dnl.h"
#include "pg/function.h"
#include "pg/query.h"
#include "pg/refusal.h"
#include "policy/zone.h"
#include "types/domain_name.h"

#define SUNRISE_HEADER                                                                             \
	"roid,domain-name,SMD-id,registrar-id,registration-datetime,application-datetime"
#define CLAIMS_HEADER                                                                              \
	"roid,domain-name,notice-id,registrar-id,registration-datetime,ack-datetime,"                  \
	"application-datetime"

/* The Clearinghouse would turn down the whole file for one line with a gap. */
static void
require_complete(const Row *row)
{
	if (row_is_null(row, "roid"))
		ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
				errmsg("the ROID of %s is not known", row_text(row, "name")),
				errhint("Set epp.application.roid when the name is provisioned."));
	if (row_is_null(row, "iana_id"))
		ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
				errmsg("registrar %s, which registered %s, has no IANA id",
					   row_text(row, "registrar"), row_text(row, "name")),
				errhint("Set epp.registrar.iana_id."));
}

static void
write_line(StringInfo out, const Row *row, bool claims)
{
	require_complete(row);
	appendStringInfo(out, "%s,%s,%s," INT64_FORMAT ",%s", row_text(row, "roid"),
					 row_text(row, "name"), row_text(row, "proof"), row_int(row, "iana_id"),
					 time_format(row_time(row, "settled_at")));
	if (claims)
		appendStringInfo(out, ",%s", time_format(row_time(row, "notice_accepted_at")));
	if (row_bool(row, "waited"))
		appendStringInfo(out, ",%s", time_format(row_time(row, "created_at")));
	appendStringInfoChar(out, '\n');
}

static bool
is_listed(Dnl *dnl, const char *name)
{
	for_each_item(const Claim, claim, dnl_claims(dnl, name_label(name)))
	{
		if (text_is(claim->validator, TMCH_VALIDATOR))
			return true;
	}
	return false;
}

/*
 * Anyone can make up a notice with a good checksum, and one label that the Clearinghouse has never
 * had fails the whole file (result 4611). Only it can tell those from labels that have just left.
 */
static void
warn_of_unlisted(const List *rows)
{
	Dnl *dnl = dnl_open();
	const char *first = NULL;
	int count = 0;

	for_each_row(row, rows)
	{
		if (!is_listed(dnl, row_text(row, "name")) && count++ == 0)
			first = row_text(row, "name");
	}
	dnl_close(dnl);
	if (count > 0)
		ereport(WARNING, errcode(ERRCODE_WARNING),
				errmsg("the label list lacks %d of the report's names, the first being %s", count,
					   first),
				errhint("If the Clearinghouse answers a line with 4611, set that row's notice_id "
						"in epp.application to NULL and write the report again."));
}

static const Zone *
zone_argument(FunctionCallInfo fcinfo, int number)
{
	const char *text = argument_required_text(fcinfo, number, "zone");
	const char *problem;
	const char *name = name_parse(text, &problem);
	const Zone *zone = name == NULL ? NULL : zone_named(name);

	if (zone == NULL)
		refuse(EPP_POLICY_ERROR, "there is no zone \"%s\"", text);
	return zone;
}

PG_FUNCTION_INFO_V1(epp_lordn);
Datum
epp_lordn(PG_FUNCTION_ARGS)
{
	const Zone *zone = zone_argument(fcinfo, 0);
	const char *kind = argument_required_text(fcinfo, 1, "kind");
	bool claims = text_is(kind, "claims");
	StringInfoData out;

	argument_require(fcinfo, 2, "since");
	if (!claims && !text_is(kind, "sunrise"))
		refuse(EPP_VALUE_RANGE, "kind must be \"sunrise\" or \"claims\", not \"%s\"", kind);

	const List *rows =
		sql_bulk_rows("SELECT a.roid, a.name, proof, a.registrar, r.iana_id, a.settled_at,"
					  "       a.notice_accepted_at, a.created_at,"
					  "       a.application_roid IS NOT NULL AS waited"
					  "  FROM epp.application a"
					  "  JOIN epp.registrar r ON r.id = a.registrar,"
					  "       LATERAL (SELECT CASE WHEN $2 THEN a.notice_id ELSE a.smd_id END)"
					  "           AS chosen (proof)"
					  " WHERE a.zone = $1 AND a.status = 'allocated' AND a.settled_at >= $3"
					  "   AND proof IS NOT NULL"
					  " ORDER BY a.settled_at, a.name",
					  val_name(zone->name), val_bool(claims), val_time(PG_GETARG_TIMESTAMPTZ(2)));

	initStringInfo(&out);
	appendStringInfo(&out, "1,%s,%d\n%s\n", time_format(clock_now()), list_length(rows),
					 claims ? CLAIMS_HEADER : SUNRISE_HEADER);
	for_each_row(row, rows)
	{
		CHECK_FOR_INTERRUPTS();
		write_line(&out, row, claims);
	}
	if (claims)
		warn_of_unlisted(rows);
	PG_RETURN_TEXT_P(cstring_to_text_with_len(out.data, out.len));
}
