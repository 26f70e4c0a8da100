/*
 * Saved queries over SPI.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "executor/spi.h"
#include "jit/jit.h"
#include "optimizer/cost.h"
#include "utils/snapmgr.h"

#include "pg/query.h"

typedef struct Parameters
{
	int count;
	Oid *types;
	Datum *values;
	char *nulls;
} Parameters;

/*
 * The planner's switches. A saved plan outlives the statistics that it was made under: one made
 * for an empty table would go on scanning it when it is full. A plain index scan also marks dead
 * entries, which a bitmap scan reads again and again, and the penalty on either would trigger JIT.
 */
typedef struct PlannerSwitches
{
	bool seqscan;
	bool bitmapscan;
	bool indexscan;
	bool jit;
} PlannerSwitches;

static int depth;

bool
query_in_progress(void)
{
	return depth > 0;
}

static PlannerSwitches
swap_switches(PlannerSwitches wanted)
{
	PlannerSwitches before = {enable_seqscan, enable_bitmapscan, enable_indexscan, jit_enabled};

	enable_seqscan = wanted.seqscan;
	enable_bitmapscan = wanted.bitmapscan;
	enable_indexscan = wanted.indexscan;
	jit_enabled = wanted.jit;
	return before;
}

static Parameters
unpack(const Value *values, int count)
{
	Parameters parameters = {count, palloc(count * sizeof(Oid)), palloc(count * sizeof(Datum)),
							 palloc(count)};

	for (int i = 0; i < count; i++)
	{
		parameters.types[i] = values[i].type;
		parameters.values[i] = values[i].datum;
		parameters.nulls[i] = values[i].is_null ? 'n' : ' ';
	}
	return parameters;
}

/* The extension's types get new OIDs when it is dropped and created again. */
static bool
plan_fits(SPIPlanPtr plan, const Parameters *parameters)
{
	if (plan == NULL || SPI_getargcount(plan) != parameters->count)
		return false;

	for (int i = 0; i < parameters->count; i++)
	{
		if (SPI_getargtypeid(plan, i) != parameters->types[i])
			return false;
	}
	return true;
}

static SPIPlanPtr
saved_plan(SavedQuery *query, const Parameters *parameters)
{
	if (plan_fits(query->plan, parameters))
		return query->plan;

	SPIPlanPtr plan = SPI_prepare_cursor(query->text, parameters->count, parameters->types,
										 CURSOR_OPT_GENERIC_PLAN);
	if (plan == NULL || SPI_keepplan(plan) != 0)
		elog(ERROR, "could not prepare \"%s\": %s", query->text,
			 SPI_result_code_string(SPI_result));

	/* An outer query may be running the old plan. */
	if (query->plan != NULL && depth == 1)
		SPI_freeplan(query->plan);
	query->plan = plan;
	return plan;
}

/* Never as read-only, which would hide the transaction's own latest changes. */
static int
execute(SavedQuery *query, const Parameters *parameters)
{
	if (query->mode == QUERY_BULK)
		return SPI_execute_with_args(query->text, parameters->count, parameters->types,
									 parameters->values, parameters->nulls, false, 0);

	SPIPlanPtr plan = saved_plan(query, parameters);

	if (query->mode == QUERY_LATEST)
		return SPI_execute_snapshot(plan, parameters->values, parameters->nulls,
									GetLatestSnapshot(), InvalidSnapshot, false, true, 0);
	return SPI_execute_plan(plan, parameters->values, parameters->nulls, false, 0);
}

static void
execute_with_own_switches(SavedQuery *query, const Parameters *parameters)
{
	bool may_scan = query->mode == QUERY_BULK;
	PlannerSwitches callers = swap_switches(
		(PlannerSwitches){.seqscan = may_scan, .bitmapscan = may_scan, .indexscan = true});

	depth++;
	PG_TRY();
	{
		int result = execute(query, parameters);

		if (result < 0)
			elog(ERROR, "could not run \"%s\": %s", query->text, SPI_result_code_string(result));
	}
	PG_FINALLY();
	{
		depth--;
		swap_switches(callers);
	}
	PG_END_TRY();
}

static List *
copy_rows(const SPITupleTable *table, uint64 count, MemoryContext memory)
{
	MemoryContext spi_memory = MemoryContextSwitchTo(memory);
	TupleDesc columns = CreateTupleDescCopy(table->tupdesc);
	List *rows = NIL;

	for (uint64 i = 0; i < count; i++)
		rows = lappend(rows, row_of_tuple(heap_copytuple(table->vals[i]), columns));
	MemoryContextSwitchTo(spi_memory);
	return rows;
}

static uint64
run(SavedQuery *query, const Value *values, int count, uint64 max_rows, List **rows)
{
	MemoryContext callers_memory = CurrentMemoryContext;

	if (SPI_connect() != SPI_OK_CONNECT)
		elog(ERROR, "could not connect to SPI");

	Parameters parameters = unpack(values, count);
	execute_with_own_switches(query, &parameters);

	uint64 processed = SPI_processed;
	if (SPI_tuptable != NULL && Min(processed, max_rows) > 0)
		*rows = copy_rows(SPI_tuptable, Min(processed, max_rows), callers_memory);
	SPI_finish();
	return processed;
}

List *
query_rows(SavedQuery *query, const Value *parameters, int count)
{
	List *rows = NIL;

	run(query, parameters, count, PG_UINT64_MAX, &rows);
	return rows;
}

Row *
query_row(SavedQuery *query, const Value *parameters, int count)
{
	List *rows = NIL;

	run(query, parameters, count, 1, &rows);
	return rows != NIL ? linitial(rows) : NULL;
}

uint64
query_run(SavedQuery *query, const Value *parameters, int count)
{
	List *rows = NIL;

	return run(query, parameters, count, 0, &rows);
}
