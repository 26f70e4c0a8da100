/*
 * Saved queries: all of SPI lies behind these macros.
 *
 *     Row *row = sql_row("SELECT name FROM epp.registrar WHERE id = $1", val_text(id));
 *
 * The text is a literal that qualifies the extension's names, and values are only ever
 * parameters. Each place keeps one generic plan, which prefers indexes whatever the statistics
 * say. A query sees all that the transaction has done before it, and its rows are copied into the
 * current memory context.
 */
#ifndef EPP_PG_QUERY_H
#define EPP_PG_QUERY_H

#include "pg/row.h"

typedef enum QueryMode
{
	QUERY_SAVED,
	QUERY_LATEST, /* also sees what was committed after a REPEATABLE READ snapshot */
	QUERY_BULK    /* planned afresh for its parameters, and free to scan */
} QueryMode;

typedef struct SavedQuery
{
	const char *text;
	QueryMode mode;
	struct _SPI_plan *plan;
} SavedQuery;

/* For a query that is chosen at run time, as from a table of static SavedQuery. */
extern List *query_rows(SavedQuery *query, const Value *parameters, int count);
extern Row *query_row(SavedQuery *query, const Value *parameters, int count);
extern uint64 query_run(SavedQuery *query, const Value *parameters, int count);

#define SAVED_QUERY(query_mode, query_text)                                                        \
	({                                                                                             \
		static SavedQuery saved = {.text = "" query_text, .mode = (query_mode)};                   \
		&saved;                                                                                    \
	})

/* A List of Row; the first row or NULL; the number of rows changed or found. */
#define sql_rows(text, ...) query_rows(SAVED_QUERY(QUERY_SAVED, text), VALUE_LIST(__VA_ARGS__))
#define sql_row(text, ...) query_row(SAVED_QUERY(QUERY_SAVED, text), VALUE_LIST(__VA_ARGS__))
#define sql_run(text, ...) query_run(SAVED_QUERY(QUERY_SAVED, text), VALUE_LIST(__VA_ARGS__))

/* For caches, and for rules across rows once those rows are locked. */
#define sql_latest_rows(text, ...)                                                                 \
	query_rows(SAVED_QUERY(QUERY_LATEST, text), VALUE_LIST(__VA_ARGS__))
#define sql_latest_row(text, ...)                                                                  \
	query_row(SAVED_QUERY(QUERY_LATEST, text), VALUE_LIST(__VA_ARGS__))

/* For work on whole lists. */
#define sql_bulk_rows(text, ...) query_rows(SAVED_QUERY(QUERY_BULK, text), VALUE_LIST(__VA_ARGS__))
#define sql_bulk_run(text, ...) query_run(SAVED_QUERY(QUERY_BULK, text), VALUE_LIST(__VA_ARGS__))

/* Tells a trigger that one of these queries fired it, and not an operator's own SQL. */
extern bool query_in_progress(void);

#endif
