/*
 * A row from a query, a probe, a trigger or a composite value, read by column name.
 * SQL's NULL reads as NULL, NIL, NO_TIME, 0 or false.
 */
#ifndef EPP_PG_ROW_H
#define EPP_PG_ROW_H

#include "access/htup.h"
#include "access/tupdesc.h"

#include "pg/list.h"
#include "pg/value.h"

typedef struct Row
{
	TupleDesc columns;
	Datum *values;
	bool *nulls;
} Row;

#define for_each_row(row, rows) for_each_item(Row, row, rows)

/* The row points into the tuple and the descriptor, which must outlive it. */
extern Row *row_of_tuple(HeapTuple tuple, TupleDesc columns);
extern Row *row_of_composite(Datum composite);

extern bool row_is_null(const Row *row, const char *column);
extern Value row_value(const Row *row, const char *column);
extern bool row_bool(const Row *row, const char *column);
extern int64 row_int(const Row *row, const char *column); /* any integer type */
extern TimestampTz row_time(const Row *row, const char *column);

/* These return copies in the current memory context. */
extern char *row_text(const Row *row, const char *column); /* text, xml or epp.domain_name */
extern Numeric row_numeric(const Row *row, const char *column);
extern Interval *row_interval(const Row *row, const char *column);
extern void *row_varlena(const Row *row, const char *column); /* bytea, jsonb, a range */
extern List *row_texts(const Row *row, const char *column);
extern List *row_plain_texts(const Row *row, const char *column); /* refuses NULLs and nesting */
extern List *row_composites(const Row *row, const char *column);  /* of Row */

/* The elements of an array of any type, less the NULLs. Returns their number. */
extern int row_elements(const Row *row, const char *column, Datum **elements);
extern int array_elements(Datum array, Datum **elements);
extern List *array_texts(Datum array);

extern void row_set(Row *row, const char *column, Value value);

/* Whether a column differs, byte for byte, between two rows of one table. */
extern bool row_changed(const Row *before, const Row *after, const char *column);
extern bool rows_differ(const Row *before, const Row *after);

#endif
