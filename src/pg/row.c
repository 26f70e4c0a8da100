/*
 * Reading a row by column name.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"
#include "utils/timestamp.h"
#include "utils/typcache.h"

#include "pg/compat.h"
#include "pg/refusal.h"
#include "pg/row.h"

Row *
row_of_tuple(HeapTuple tuple, TupleDesc columns)
{
	Row *row = palloc(sizeof(Row));

	row->columns = columns;
	row->values = palloc(columns->natts * sizeof(Datum));
	row->nulls = palloc(columns->natts * sizeof(bool));
	heap_deform_tuple(tuple, columns, row->values, row->nulls);
	return row;
}

Row *
row_of_composite(Datum composite)
{
	HeapTupleHeader header = DatumGetHeapTupleHeader(composite);
	HeapTupleData tuple = {.t_len = HeapTupleHeaderGetDatumLength(header), .t_data = header};

	return row_of_tuple(&tuple, lookup_rowtype_tupdesc_copy(HeapTupleHeaderGetTypeId(header),
															HeapTupleHeaderGetTypMod(header)));
}

static int
column_number(const Row *row, const char *column)
{
	for (int i = 0; i < row->columns->natts; i++)
	{
		const char *name = NameStr(TupleDescAttr(row->columns, i)->attname);

		if (name[0] == column[0] && strcmp(name, column) == 0)
			return i;
	}
	elog(ERROR, "row has no column \"%s\"", column);
	pg_unreachable();
}

Value
row_value(const Row *row, const char *column)
{
	int i = column_number(row, column);

	return (Value){TupleDescAttr(row->columns, i)->atttypid, row->values[i], row->nulls[i]};
}

/* A wrong type would be read as a wild pointer, so it is an error. */
static Value
value_of_length(const Row *row, const char *column, int length)
{
	int i = column_number(row, column);
	Form_pg_attribute attribute = TupleDescAttr(row->columns, i);

	if (attribute->attlen != length)
		elog(ERROR, "column \"%s\" has an unexpected type", column);
	return (Value){attribute->atttypid, row->values[i], row->nulls[i]};
}

bool
row_is_null(const Row *row, const char *column)
{
	return row->nulls[column_number(row, column)];
}

bool
row_bool(const Row *row, const char *column)
{
	Value value = value_of_length(row, column, sizeof(bool));

	return !value.is_null && DatumGetBool(value.datum);
}

int64
row_int(const Row *row, const char *column)
{
	Value value = row_value(row, column);

	if (value.is_null)
		return 0;
	switch (value.type)
	{
		case INT2OID:
			return DatumGetInt16(value.datum);
		case INT4OID:
			return DatumGetInt32(value.datum);
		case INT8OID:
			return DatumGetInt64(value.datum);
		default:
			elog(ERROR, "column \"%s\" is no integer", column);
			pg_unreachable();
	}
}

TimestampTz
row_time(const Row *row, const char *column)
{
	Value value = value_of_length(row, column, sizeof(TimestampTz));

	return value.is_null ? NO_TIME : DatumGetTimestampTz(value.datum);
}

char *
row_text(const Row *row, const char *column)
{
	Value value = value_of_length(row, column, -1);

	return value.is_null ? NULL : TextDatumGetCString(value.datum);
}

Numeric
row_numeric(const Row *row, const char *column)
{
	return row_varlena(row, column);
}

Interval *
row_interval(const Row *row, const char *column)
{
	Value value = value_of_length(row, column, sizeof(Interval));

	if (value.is_null)
		return NULL;
	return DatumGetIntervalP(datumCopy(value.datum, false, sizeof(Interval)));
}

void *
row_varlena(const Row *row, const char *column)
{
	Value value = value_of_length(row, column, -1);

	return value.is_null ? NULL : PG_DETOAST_DATUM_COPY(value.datum);
}

int
array_elements(Datum array, Datum **elements)
{
	ArrayType *flat = DatumGetArrayTypePCopy(array);
	int16 length;
	bool by_value;
	char alignment;
	bool *nulls;
	int count;
	int kept = 0;

	get_typlenbyvalalign(ARR_ELEMTYPE(flat), &length, &by_value, &alignment);
	deconstruct_array(flat, ARR_ELEMTYPE(flat), length, by_value, alignment, elements, &nulls,
					  &count);
	for (int i = 0; i < count; i++)
	{
		if (!nulls[i])
			(*elements)[kept++] = (*elements)[i];
	}
	return kept;
}

List *
array_texts(Datum array)
{
	Datum *elements;
	int count = array_elements(array, &elements);
	List *texts = NIL;

	for (int i = 0; i < count; i++)
		texts = lappend(texts, TextDatumGetCString(elements[i]));
	return texts;
}

int
row_elements(const Row *row, const char *column, Datum **elements)
{
	Value value = value_of_length(row, column, -1);

	*elements = NULL;
	return value.is_null ? 0 : array_elements(value.datum, elements);
}

List *
row_texts(const Row *row, const char *column)
{
	Value value = value_of_length(row, column, -1);

	return value.is_null ? NIL : array_texts(value.datum);
}

List *
row_plain_texts(const Row *row, const char *column)
{
	Value value = value_of_length(row, column, -1);

	if (value.is_null)
		return NIL;

	ArrayType *array = DatumGetArrayTypeP(value.datum);

	if (ARR_NDIM(array) > 1 || array_contains_nulls(array))
		refuse(EPP_VALUE_SYNTAX, "%s must be a list without NULLs", column);
	return array_texts(PointerGetDatum(array));
}

List *
row_composites(const Row *row, const char *column)
{
	Datum *elements;
	int count = row_elements(row, column, &elements);
	List *rows = NIL;

	for (int i = 0; i < count; i++)
		rows = lappend(rows, row_of_composite(elements[i]));
	return rows;
}

void
row_set(Row *row, const char *column, Value value)
{
	int i = column_number(row, column);

	if (!value.is_null && value.type != getBaseType(TupleDescAttr(row->columns, i)->atttypid))
		elog(ERROR, "value for column \"%s\" has the wrong type", column);
	row->values[i] = value.datum;
	row->nulls[i] = value.is_null;
}

bool
row_changed(const Row *before, const Row *after, const char *column)
{
	int i = column_number(before, column);
	Form_pg_attribute attribute = TupleDescAttr(before->columns, i);

	if (before->nulls[i] || after->nulls[i])
		return before->nulls[i] != after->nulls[i];
	return !datum_image_eq(before->values[i], after->values[i], attribute->attbyval,
						   attribute->attlen);
}

bool
rows_differ(const Row *before, const Row *after)
{
	for (int i = 0; i < before->columns->natts; i++)
	{
		Form_pg_attribute attribute = TupleDescAttr(before->columns, i);

		if (!attribute->attisdropped && row_changed(before, after, NameStr(attribute->attname)))
			return true;
	}
	return false;
}
