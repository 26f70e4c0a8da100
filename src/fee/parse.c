/*
 * epp.parse_fees: the fees and credits of any frame, as rows.
 */
#include "postgres.h"

#include "utils/fmgrprotos.h"
#include "utils/timestamp.h"

#include "fee/elements.h"
#include "fee/fee.h"
#include "pg/function.h"
#include "types/frame.h"
#include "xml/schema.h"

/* What some fees are for. */
typedef struct Subject
{
	const char *name;
	const char *command;
	Period period;
	const char *currency;
} Subject;

PG_FUNCTION_INFO_V1(epp_parse_fees);

/* PostgreSQL reads an XML Schema duration as ISO 8601, but for its sign. */
static const Interval *
read_duration(const char *text)
{
	if (text == NULL)
		return NULL;

	bool negative = text[0] == '-';
	Datum span = DirectFunctionCall3(interval_in, CStringGetDatum(negative ? text + 1 : text),
									 ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1));

	return DatumGetIntervalP(negative ? DirectFunctionCall1(interval_um, span) : span);
}

static void
add_rows(FunctionCallInfo fcinfo, const Element *parent, const Subject *subject)
{
	for_each_child(fee, parent, NULL)
	{
		if (!xml_is(fee, FEE_URI, "fee") && !xml_is(fee, FEE_URI, "credit"))
			continue;

		Value refundable = xml_attribute(fee, "refundable") == NULL
							   ? val_null(BOOLOID)
							   : val_bool(xml_attribute_bool(fee, "refundable", false));

		result_add(fcinfo, val_text(subject->name), val_text(subject->command),
				   val_period(subject->period), val_text(subject->currency),
				   val_numeric(fee_read_amount(fee)),
				   val_text(xml_attribute_string(fee, "description")), refundable,
				   val_interval(read_duration(xml_attribute(fee, "grace-period"))),
				   val_text(xml_attribute(fee, "applied")));
	}
}

static void
add_check_rows(FunctionCallInfo fcinfo, const Element *data)
{
	Subject subject = {.currency = xml_child_token(data, "currency")};

	for_each_child(object, data, "cd")
	{
		subject.name = xml_child_token(object, "objID");
		for_each_child(command, object, "command")
		{
			subject.command = xml_attribute(command, "name");
			subject.period = period_read(xml_child(command, "period"));
			add_rows(fcinfo, command, &subject);
		}
	}
}

/* An offer is named after its command, and a result after that command's data. */
static const char *
command_of(const Element *element)
{
	static const char *const results[][2] = {
		{"creData", "create"}, {"renData", "renew"},  {"trnData", "transfer"},
		{"updData", "update"}, {"delData", "delete"},
	};

	for (size_t i = 0; i < lengthof(results); i++)
	{
		if (strcmp(xml_name(element), results[i][0]) == 0)
			return results[i][1];
	}
	return xml_name(element);
}

static void
add_transform_rows(FunctionCallInfo fcinfo, const Element *element, const Element *root)
{
	const Element *domain = frame_find(root, DOMAIN_URI);
	const Element *period = xml_child(element, "period");
	Subject subject = {
		.name = xml_child_token(domain != NULL ? domain : frame_object(root), "name"),
		.command = command_of(element),
		.period = period_read(period != NULL ? period : xml_child(domain, "period")),
		.currency = xml_child_token(element, "currency"),
	};

	add_rows(fcinfo, element, &subject);
}

Datum
epp_parse_fees(PG_FUNCTION_ARGS)
{
	const Element *root = frame_argument(fcinfo, 0);

	result_begin(fcinfo);
	for (const Element *at = frame_find(root, FEE_URI); at != NULL; at = xml_next(at, NULL))
	{
		if (xml_is(at, FEE_URI, "chkData"))
			add_check_rows(fcinfo, at);
		else if (strcmp(xml_namespace(at), FEE_URI) == 0)
			add_transform_rows(fcinfo, at, root);
	}
	return (Datum) 0;
}
