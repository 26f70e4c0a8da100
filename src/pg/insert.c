/*
 * Inserting one row by the route that logical replication takes. A table that an operator has
 * fitted with something that this route passes over gets an ordinary INSERT.
 */
#include "postgres.h"

#include "access/table.h"
#include "access/tableam.h"
#include "access/xact.h"
#include "catalog/pg_trigger.h"
#include "commands/trigger.h"
#include "executor/executor.h"
#include "lib/stringinfo.h"
#include "miscadmin.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

#include "pg/insert.h"
#include "pg/query.h"
#include "pg/catalog.h"

static bool
needs_a_statement(Relation table)
{
	const TriggerDesc *triggers = table->trigdesc;

	return table->rd_rel->relkind != RELKIND_RELATION || table->rd_rel->relispartition ||
		   table->rd_rules != NULL || table->rd_rel->relforcerowsecurity ||
		   (triggers != NULL &&
			(triggers->trig_insert_before_statement || triggers->trig_insert_after_statement ||
			 triggers->trig_insert_new_table));
}

/* A domain can have a default of its own, or refuse NULL. */
static bool
is_null_if_left_out(Form_pg_attribute column)
{
	return !column->atthasdef && column->attidentity == '\0' &&
		   (column->atttypid < FirstGenbkiObjectId ||
			get_typtype(column->atttypid) != TYPTYPE_DOMAIN);
}

/* False if a column needs a cast or a default. */
static bool
fill(TupleTableSlot *slot, const Field *fields, int count)
{
	int used = 0;

	for (int i = 0; i < slot->tts_tupleDescriptor->natts; i++)
	{
		Form_pg_attribute column = TupleDescAttr(slot->tts_tupleDescriptor, i);
		Value value = val_null(column->atttypid);

		if (used < count && strcmp(fields[used].column, NameStr(column->attname)) == 0)
			value = fields[used++].value;
		else if (!is_null_if_left_out(column))
			return false;
		if (value.type != column->atttypid || column->atttypmod >= 0)
			return false;

		slot->tts_values[i] = value.datum;
		slot->tts_isnull[i] = value.is_null;
	}
	ExecStoreVirtualTuple(slot);
	return used == count;
}

static bool
is_pinned_key(Relation table, Oid constraint, const Field *fields, int count)
{
	for_each_item(const ForeignKeyCacheInfo, key, RelationGetFKeyList(table))
	{
		if (key->conoid != constraint || key->nkeys != 1)
			continue;

		const char *column = NameStr(TupleDescAttr(table->rd_att, key->conkey[0] - 1)->attname);

		for (int i = 0; i < count; i++)
		{
			if (fields[i].pinned_in == key->confrelid && strcmp(fields[i].column, column) == 0)
				return true;
		}
	}
	return false;
}

/* The triggers are this insert's own copy. */
static void
skip_pinned_keys(ResultRelInfo *target, const Field *fields, int count)
{
	for (int i = 0; target->ri_TrigDesc != NULL && i < target->ri_TrigDesc->numtriggers; i++)
	{
		Trigger *trigger = &target->ri_TrigDesc->triggers[i];

		if (trigger->tgfoid == F_RI_FKEY_CHECK_INS &&
			is_pinned_key(target->ri_RelationDesc, trigger->tgconstraint, fields, count))
			trigger->tgenabled = TRIGGER_DISABLED;
	}
}

static void
skip_satisfied_trigger(TriggerDesc *triggers, const char *name)
{
	if (triggers == NULL || name == NULL)
		return;
	for (int i = 0; i < triggers->numtriggers; i++)
	{
		const Trigger *trigger = &triggers->triggers[i];

		if (TRIGGER_TYPE_MATCHES(trigger->tgtype, TRIGGER_TYPE_ROW, TRIGGER_TYPE_BEFORE,
								 TRIGGER_TYPE_INSERT) &&
			strcmp(trigger->tgname, name) != 0)
			return;
	}
	triggers->trig_insert_before_row = false;
}

static void
store(EState *state, Relation table, TupleTableSlot *slot, const char *satisfied_trigger,
	  const Field *fields, int count)
{
	ResultRelInfo *target = makeNode(ResultRelInfo);

	CommandCounterIncrement();
	PushActiveSnapshot(GetTransactionSnapshot());
	state->es_snapshot = GetActiveSnapshot();
	state->es_output_cid = GetCurrentCommandId(true);

	/* AFTER triggers look for their table in this list. */
	InitResultRelInfo(target, table, 0, NULL, 0);
	state->es_opened_result_relations = list_make1(target);
	skip_pinned_keys(target, fields, count);
	skip_satisfied_trigger(target->ri_TrigDesc, satisfied_trigger);

	AfterTriggerBeginQuery();
	ExecOpenIndices(target, false);
	ExecSimpleRelationInsert(target, state, slot);
	AfterTriggerEndQuery(state);
	ExecCloseResultRelations(state);

	PopActiveSnapshot();
	CommandCounterIncrement();
}

static bool
insert_directly(Relation table, const char *satisfied_trigger, const Field *fields, int count)
{
	if (needs_a_statement(table))
		return false;

	EState *state = CreateExecutorState();
	MemoryContext callers = MemoryContextSwitchTo(state->es_query_cxt);
	TupleTableSlot *slot = table_slot_create(table, &state->es_tupleTable);
	bool fits = fill(slot, fields, count);

	if (fits)
		store(state, table, slot, satisfied_trigger, fields, count);
	ExecResetTupleTable(state->es_tupleTable, false);
	MemoryContextSwitchTo(callers);
	FreeExecutorState(state);
	return fits;
}

static void
insert_by_statement(const char *schema, const char *table, const Field *fields, int count)
{
	Value *values = palloc(count * sizeof(Value));
	StringInfoData text;

	initStringInfo(&text);
	appendStringInfo(&text, "INSERT INTO %s.%s (", schema, table);
	for (int i = 0; i < count; i++)
		appendStringInfo(&text, "%s%s", i > 0 ? ", " : "", fields[i].column);
	appendStringInfoString(&text, ") OVERRIDING SYSTEM VALUE VALUES (");
	for (int i = 0; i < count; i++)
	{
		appendStringInfo(&text, "%s$%d", i > 0 ? ", " : "", i + 1);
		values[i] = fields[i].value;
	}
	appendStringInfoChar(&text, ')');
	query_run(&(SavedQuery){.text = text.data, .mode = QUERY_BULK}, values, count);
}

void
insert_fields(const char *schema, const char *table, const char *satisfied_trigger,
			  const Field *fields, int count)
{
	PreventCommandIfReadOnly("INSERT");
	PreventCommandIfParallelMode("INSERT");

	Relation relation = table_open(relation_oid(schema, table), RowExclusiveLock);

	if (!insert_directly(relation, satisfied_trigger, fields, count))
		insert_by_statement(schema, table, fields, count);
	table_close(relation, NoLock);
}
