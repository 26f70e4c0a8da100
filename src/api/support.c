/*
 * Small functions that the tables' defaults, constraints and triggers call.
 */
#include "postgres.h"

#include "mb/pg_wchar.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/rel.h"
#include "utils/timestamp.h"

#include "pg/function.h"
#include "pg/ids.h"
#include "xml/writer.h"

PG_FUNCTION_INFO_V1(epp_now);
Datum
epp_now(PG_FUNCTION_ARGS)
{
	PG_RETURN_TIMESTAMPTZ(clock_now());
}

PG_FUNCTION_INFO_V1(epp_new_uuid);
Datum
epp_new_uuid(PG_FUNCTION_ARGS)
{
	PG_RETURN_TEXT_P(cstring_to_text(id_new_uuid()));
}

PG_FUNCTION_INFO_V1(epp_is_xml_text);
Datum
epp_is_xml_text(PG_FUNCTION_ARGS)
{
	PG_RETURN_BOOL(xml_can_hold(argument_text(fcinfo, 0)));
}

PG_FUNCTION_INFO_V1(epp_is_token);
Datum
epp_is_token(PG_FUNCTION_ARGS)
{
	const char *value = argument_text(fcinfo, 0);
	int length = pg_mbstrlen(value);

	PG_RETURN_BOOL(length >= PG_GETARG_INT32(1) && length <= PG_GETARG_INT32(2) &&
				   xml_is_token(value));
}

PG_FUNCTION_INFO_V1(epp_is_list);
Datum
epp_is_list(PG_FUNCTION_ARGS)
{
	ArrayType *array = PG_GETARG_ARRAYTYPE_P(0);

	PG_RETURN_BOOL(ARR_NDIM(array) <= 1 && !array_contains_nulls(array));
}

static const char *
statement_name(TriggerEvent event)
{
	if (TRIGGER_FIRED_BY_INSERT(event))
		return "INSERT";
	if (TRIGGER_FIRED_BY_UPDATE(event))
		return "UPDATE";
	return TRIGGER_FIRED_BY_DELETE(event) ? "DELETE" : "TRUNCATE";
}

PG_FUNCTION_INFO_V1(epp_forbid);
Datum
epp_forbid(PG_FUNCTION_ARGS)
{
	const TriggerData *fired = trigger_change(fcinfo).trigger;
	const Trigger *trigger = fired->tg_trigger;

	ereport(ERROR, errcode(ERRCODE_RESTRICT_VIOLATION),
			errmsg("%s is not allowed on \"%s\"", statement_name(fired->tg_event),
				   RelationGetRelationName(fired->tg_relation)),
			trigger->tgnargs > 0 ? errhint("%s", trigger->tgargs[0]) : 0);
	pg_unreachable();
}
