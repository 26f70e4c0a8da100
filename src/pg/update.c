/*
 * The plain case of an UPDATE: nobody else has changed the row, and the table asks for nothing but
 * its index entries. Every other case is left to a statement.
 */
#include "postgres.h"

#include "access/tableam.h"
#include "access/xact.h"
#include "executor/executor.h"
#include "miscadmin.h"
#include "utils/fmgroids.h"
#include "utils/rel.h"

#include "pg/compat.h"
#include "pg/row.h"
#include "pg/update.h"

/* A foreign key's own triggers have nothing to check, since its columns stay as they are. */
static bool
has_other_triggers(const TriggerDesc *triggers)
{
	for (int i = 0; triggers != NULL && i < triggers->numtriggers; i++)
	{
		Oid function = triggers->triggers[i].tgfoid;

		if (function != F_RI_FKEY_CHECK_INS && function != F_RI_FKEY_CHECK_UPD)
			return true;
	}
	return false;
}

static bool
needs_a_statement(Relation table)
{
	const TupleConstr *constraints = RelationGetDescr(table)->constr;

	return table->rd_rel->relispartition || table->rd_rules != NULL ||
		   table->rd_rel->relforcerowsecurity || has_other_triggers(table->trigdesc) ||
		   (constraints != NULL &&
			(constraints->num_check > 0 || constraints->has_generated_stored));
}

static TupleTableSlot *
changed_copy(TupleTableSlot *old, const char *column, Value value)
{
	TupleDesc columns = old->tts_tupleDescriptor;
	TupleTableSlot *new = MakeSingleTupleTableSlot(columns, &TTSOpsHeapTuple);

	slot_getallattrs(old);
	memcpy(new->tts_values, old->tts_values, columns->natts * sizeof(Datum));
	memcpy(new->tts_isnull, old->tts_isnull, columns->natts * sizeof(bool));
	row_set(&(Row){columns, new->tts_values, new->tts_isnull}, column, value);
	return ExecStoreVirtualTuple(new);
}

static void
add_index_entries(Relation table, TupleTableSlot *slot, IndexesToUpdate which)
{
	EState *state = CreateExecutorState();
	MemoryContext callers = MemoryContextSwitchTo(state->es_query_cxt);
	ResultRelInfo *target = makeNode(ResultRelInfo);

	InitResultRelInfo(target, table, 0, NULL, 0);
	ExecOpenIndices(target, false);
	index_updated_row(target, slot, state, which);
	ExecCloseIndices(target);
	MemoryContextSwitchTo(callers);
	FreeExecutorState(state);
}

bool
update_column(Relation table, TupleTableSlot *old, Snapshot snapshot, const char *column,
			  Value value)
{
	if (value.is_null || needs_a_statement(table))
		return false;

	PreventCommandIfReadOnly("UPDATE");
	PreventCommandIfParallelMode("UPDATE");
	CheckCmdReplicaIdentity(table, CMD_UPDATE);

	TupleTableSlot *new = changed_copy(old, column, value);
	TM_FailureData failure;
	LockTupleMode lock;
	IndexesToUpdate indexes;
	bool updated =
		table_tuple_update(table, &old->tts_tid, new, GetCurrentCommandId(true), snapshot,
						   InvalidSnapshot, true, &failure, &lock, &indexes) == TM_Ok;

	if (updated && indexes != NO_INDEXES)
		add_index_entries(table, new, indexes);
	ExecDropSingleTupleTableSlot(new);
	CommandCounterIncrement();
	return updated;
}
