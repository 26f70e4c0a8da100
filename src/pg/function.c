/*
 * Arguments and results of SQL-callable functions and triggers.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "executor/executor.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/rel.h"
#include "utils/tuplestore.h"

#include "pg/function.h"

void
argument_require(FunctionCallInfo fcinfo, int number, const char *name)
{
	if (PG_ARGISNULL(number))
		ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
				errmsg("%s must not be null", name));
}

char *
argument_text(FunctionCallInfo fcinfo, int number)
{
	return PG_ARGISNULL(number) ? NULL : text_to_cstring(PG_GETARG_TEXT_PP(number));
}

char *
argument_required_text(FunctionCallInfo fcinfo, int number, const char *name)
{
	argument_require(fcinfo, number, name);
	return text_to_cstring(PG_GETARG_TEXT_PP(number));
}

Bytes
argument_bytes(FunctionCallInfo fcinfo, int number)
{
	if (PG_ARGISNULL(number))
		return (Bytes){"", 0};

	bytea *value = PG_GETARG_BYTEA_PP(number);
	return (Bytes){VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value)};
}

Oid
argument_type(FunctionCallInfo fcinfo, int number)
{
	Oid *types;
	int count;

	get_func_signature(fcinfo->flinfo->fn_oid, &types, &count);
	return types[number];
}

void
result_begin(FunctionCallInfo fcinfo)
{
	InitMaterializedSRF(fcinfo, 0);
}

void
result_add_values(FunctionCallInfo fcinfo, const Value *values, int count)
{
	ReturnSetInfo *set = (ReturnSetInfo *) fcinfo->resultinfo;
	HeapTuple tuple = tuple_of_values(set->setDesc, values, count);

	tuplestore_puttuple(set->setResult, tuple);
	heap_freetuple(tuple);
}

Datum
result_row_values(FunctionCallInfo fcinfo, const Value *values, int count)
{
	TupleDesc columns;

	if (get_call_result_type(fcinfo, NULL, &columns) != TYPEFUNC_COMPOSITE)
		elog(ERROR, "function must return a row");
	return HeapTupleGetDatum(tuple_of_values(BlessTupleDesc(columns), values, count));
}

Change
trigger_change(FunctionCallInfo fcinfo)
{
	if (!CALLED_AS_TRIGGER(fcinfo))
		ereport(ERROR, errcode(ERRCODE_E_R_I_E_TRIGGER_PROTOCOL_VIOLATED),
				errmsg("function must be called as a trigger"));

	TriggerData *trigger = (TriggerData *) fcinfo->context;
	TupleDesc columns = RelationGetDescr(trigger->tg_relation);
	Change change = {.trigger = trigger};

	if (TRIGGER_FIRED_FOR_STATEMENT(trigger->tg_event))
		return change;

	if (TRIGGER_FIRED_BY_INSERT(trigger->tg_event))
		change.new = row_of_tuple(trigger->tg_trigtuple, columns);
	else
		change.old = row_of_tuple(trigger->tg_trigtuple, columns);
	if (TRIGGER_FIRED_BY_UPDATE(trigger->tg_event))
		change.new = row_of_tuple(trigger->tg_newtuple, columns);
	return change;
}

/* With a read pointer of its own, as other triggers share the table. */
static void
rewind_transition_table(Tuplestorestate *table)
{
	tuplestore_select_read_pointer(table, tuplestore_alloc_read_pointer(table, EXEC_FLAG_REWIND));
	tuplestore_rescan(table);
}

static Row *
next_transition_row(Tuplestorestate *table, TupleTableSlot *slot)
{
	if (!tuplestore_gettupleslot(table, true, false, slot))
		return NULL;

	HeapTuple tuple = ExecCopySlotHeapTuple(slot);

	ExecClearTuple(slot);
	return row_of_tuple(tuple, slot->tts_tupleDescriptor);
}

/* The server appends a row's two versions to the two tables together, so they pair up in order. */
void
trigger_visit_updates(const Change *statement, void (*visit)(const Change *))
{
	TriggerData *trigger = statement->trigger;
	Change change = {.trigger = trigger};

	if (trigger->tg_oldtable == NULL || trigger->tg_newtable == NULL)
		ereport(ERROR, errcode(ERRCODE_E_R_I_E_TRIGGER_PROTOCOL_VIOLATED),
				errmsg("function must be called with both transition tables"));

	TupleTableSlot *slot =
		MakeSingleTupleTableSlot(RelationGetDescr(trigger->tg_relation), &TTSOpsMinimalTuple);
	MemoryContext memory =
		AllocSetContextCreate(CurrentMemoryContext, "epp_ext row", ALLOCSET_DEFAULT_SIZES);

	rewind_transition_table(trigger->tg_oldtable);
	rewind_transition_table(trigger->tg_newtable);

	MemoryContext caller = MemoryContextSwitchTo(memory);

	while ((change.old = next_transition_row(trigger->tg_oldtable, slot)) != NULL &&
		   (change.new = next_transition_row(trigger->tg_newtable, slot)) != NULL)
	{
		CHECK_FOR_INTERRUPTS();
		visit(&change);
		MemoryContextReset(memory);
	}
	MemoryContextSwitchTo(caller);
	MemoryContextDelete(memory);
	ExecDropSingleTupleTableSlot(slot);
}

Datum
trigger_result(const Change *change)
{
	TriggerData *trigger = change->trigger;

	if (TRIGGER_FIRED_FOR_STATEMENT(trigger->tg_event) || TRIGGER_FIRED_AFTER(trigger->tg_event))
		return PointerGetDatum(NULL);
	if (change->new == NULL)
		return PointerGetDatum(trigger->tg_trigtuple);
	return PointerGetDatum(
		heap_form_tuple(change->new->columns, change->new->values, change->new->nulls));
}
