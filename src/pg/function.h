/*
 * Arguments and results of SQL-callable functions and triggers.
 */
#ifndef EPP_PG_FUNCTION_H
#define EPP_PG_FUNCTION_H

#include "commands/trigger.h"
#include "fmgr.h"

#include "pg/compat.h"
#include "pg/row.h"
#include "pg/text.h"

/* Raises an error that names the argument if it is NULL. */
extern void argument_require(FunctionCallInfo fcinfo, int number, const char *name);

/* A text, xml or epp.domain_name argument. The first gives NULL for NULL. */
extern char *argument_text(FunctionCallInfo fcinfo, int number);
extern char *argument_required_text(FunctionCallInfo fcinfo, int number, const char *name);

/* The contents of a text, bytea or epp.frame argument. NULL gives none. */
extern Bytes argument_bytes(FunctionCallInfo fcinfo, int number);

/* The declared type, for a C function that serves several signatures. */
extern Oid argument_type(FunctionCallInfo fcinfo, int number);

/* A set-returning function calls result_begin(), result_add() for each row, and returns 0. */
extern void result_begin(FunctionCallInfo fcinfo);
extern void result_add_values(FunctionCallInfo fcinfo, const Value *values, int count);
#define result_add(fcinfo, ...) result_add_values(fcinfo, VALUE_LIST(__VA_ARGS__))

/* The result of a function that returns one row. */
extern Datum result_row_values(FunctionCallInfo fcinfo, const Value *values, int count);
#define result_row(fcinfo, ...) result_row_values(fcinfo, VALUE_LIST(__VA_ARGS__))

/* What a trigger was fired for. An insert has no old row, and a delete no new one. */
typedef struct Change
{
	TriggerData *trigger;
	Row *old;
	Row *new;
} Change;

/* Raises an error unless the function was called as a trigger. */
extern Change trigger_change(FunctionCallInfo fcinfo);

/*
 * For an AFTER UPDATE statement trigger with both transition tables: visits each row's change, in
 * a memory context that is reset in between.
 */
extern void trigger_visit_updates(const Change *statement, void (*visit)(const Change *));

/* Lets the change go ahead, with whatever row_set() has put into its new row. */
extern Datum trigger_result(const Change *change);

#endif
