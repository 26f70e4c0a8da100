/*
 * Inserting one row without setting up a plan, for the rows that every create writes.
 *
 *     insert_row("epp", "command_log", {"at", val_time(now)}, {"verb", val_text(verb)});
 *
 * It does all that an INSERT would, with constraints and triggers, but checks no privilege, and no
 * foreign key of a pinned field.
 */
#ifndef EPP_PG_INSERT_H
#define EPP_PG_INSERT_H

#include "pg/value.h"

typedef struct Field
{
	const char *column;
	Value value;
	Oid pinned_in; /* a table in which the caller has found the value, and keeps it from going */
} Field;

/* Give the fields in the table's order, and one for each column that has a default. */
extern void insert_fields(const char *schema, const char *table, const char *satisfied_trigger,
						  const Field *fields, int count);

#define insert_row(schema, table, ...) insert_checked_row(schema, table, NULL, __VA_ARGS__)

/*
 * For a caller that has itself done the work of a BEFORE trigger. That trigger is left out, unless
 * the table has another, which might change the row.
 */
#define insert_checked_row(schema, table, satisfied_trigger, ...)                                  \
	insert_fields(schema, table, satisfied_trigger, (const Field[]){__VA_ARGS__},                  \
				  (int) (sizeof((Field[]){__VA_ARGS__}) / sizeof(Field)))

#endif
