/*
 * Typed values on their way to SQL.
 */
#include "postgres.h"

#include "funcapi.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/timestamp.h"
#include "utils/typcache.h"

#include "pg/list.h"
#include "pg/value.h"

Value
val_null(Oid type)
{
	return (Value){.type = type, .is_null = true};
}

Value
val_datum(Oid type, Datum datum)
{
	return (Value){.type = type, .datum = datum};
}

Value
val_pointer(Oid type, const void *pointer)
{
	return pointer != NULL ? val_datum(type, PointerGetDatum(pointer)) : val_null(type);
}

Value
val_text(const char *text)
{
	return val_pointer(TEXTOID, text != NULL ? cstring_to_text(text) : NULL);
}

Value
val_bool(bool value)
{
	return val_datum(BOOLOID, BoolGetDatum(value));
}

Value
val_int(int32 value)
{
	return val_datum(INT4OID, Int32GetDatum(value));
}

Value
val_int8(int64 value)
{
	return val_datum(INT8OID, Int64GetDatum(value));
}

Value
val_time(TimestampTz time)
{
	if (time == NO_TIME)
		return val_null(TIMESTAMPTZOID);
	return val_datum(TIMESTAMPTZOID, TimestampTzGetDatum(time));
}

Value
val_interval(const Interval *span)
{
	return val_pointer(INTERVALOID, span);
}

Value
val_numeric(Numeric number)
{
	return val_pointer(NUMERICOID, number);
}

Value
val_texts(const List *strings)
{
	Value *elements = palloc(list_length(strings) * sizeof(Value));

	for (int i = 0; i < list_length(strings); i++)
		elements[i] = val_text(list_nth(strings, i));
	return val_array(TEXTOID, elements, list_length(strings));
}

Value
val_array(Oid element_type, const Value *elements, int count)
{
	Datum *datums = palloc(count * sizeof(Datum));
	bool *nulls = palloc(count * sizeof(bool));
	int lower_bound = 1;
	int16 length;
	bool by_value;
	char alignment;

	for (int i = 0; i < count; i++)
	{
		datums[i] = elements[i].datum;
		nulls[i] = elements[i].is_null;
	}
	get_typlenbyvalalign(element_type, &length, &by_value, &alignment);
	return val_pointer(get_array_type(element_type),
					   construct_md_array(datums, nulls, 1, &count, &lower_bound, element_type,
										  length, by_value, alignment));
}

HeapTuple
tuple_of_values(TupleDesc columns, const Value *values, int count)
{
	Datum *datums = palloc(count * sizeof(Datum));
	bool *nulls = palloc(count * sizeof(bool));

	if (count != columns->natts)
		elog(ERROR, "%d values were given for %d columns", count, columns->natts);

	for (int i = 0; i < count; i++)
	{
		if (!values[i].is_null && values[i].type != TupleDescAttr(columns, i)->atttypid)
			elog(ERROR, "value for column %d has the wrong type", i + 1);
		datums[i] = values[i].datum;
		nulls[i] = values[i].is_null;
	}
	return heap_form_tuple(columns, datums, nulls);
}

Value
val_composite_of(Oid type, const Value *fields, int count)
{
	TupleDesc columns = lookup_rowtype_tupdesc_copy(type, -1);

	return val_datum(type, HeapTupleGetDatum(tuple_of_values(columns, fields, count)));
}
