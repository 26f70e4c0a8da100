/*
 * Typed values on their way to SQL: a query's parameters, or a function's result columns.
 * A NULL pointer, and NO_TIME, become SQL's NULL.
 */
#ifndef EPP_PG_VALUE_H
#define EPP_PG_VALUE_H

#include "access/htup.h"
#include "access/tupdesc.h"
#include "catalog/pg_type_d.h"
#include "nodes/pg_list.h"
#include "utils/numeric.h"

#include "pg/catalog.h"
#include "pg/clock.h"

typedef struct Value
{
	Oid type;
	Datum datum;
	bool is_null;
} Value;

/* The two arguments `const Value *, int` that stand for any number of values. */
#define VALUE_LIST(...)                                                                            \
	(const Value[]){{0}, __VA_ARGS__} + 1,                                                         \
		(int) (sizeof((Value[]){{0}, __VA_ARGS__}) / sizeof(Value)) - 1

extern Value val_null(Oid type);
extern Value val_datum(Oid type, Datum datum);
extern Value val_pointer(Oid type, const void *pointer); /* bytea, jsonb, an array and the like */
extern Value val_text(const char *text);
extern Value val_bool(bool value);
extern Value val_int(int32 value);
extern Value val_int8(int64 value);
extern Value val_time(TimestampTz time);
extern Value val_interval(const Interval *span);
extern Value val_numeric(Numeric number);

/* Arrays. An empty list gives an empty array. */
extern Value val_texts(const List *strings);
extern Value val_array(Oid element_type, const Value *elements, int count);

/* A tuple, and a value of a composite type. Both take one value for each column. */
extern HeapTuple tuple_of_values(TupleDesc columns, const Value *values, int count);
extern Value val_composite_of(Oid type, const Value *fields, int count);
#define val_composite(type, ...) val_composite_of(type, VALUE_LIST(__VA_ARGS__))

#endif
