/*
 * Runs libFuzzer inside a backend. Each input is passed to an SQL function, in a transaction that
 * is rolled back. An error or a leak ends the process, and libFuzzer then saves the input.
 */
#include "postgres.h"

#include <sanitizer/allocator_interface.h>
#include <signal.h>

#include "access/transam.h"
#include "catalog/pg_type.h"
#include "commands/vacuum.h"
#include "executor/spi.h"
#include "utils/inval.h"
#include "utils/memutils.h"
#include "utils/snapmgr.h"

#include "mutator.h"
#include "pg/function.h"

/*
 * An input is run again for as long as memory grows. Plans and caches stop after a few runs, but
 * libxml2's dictionary takes in each new id that has up to three digits.
 */
#define LEAK_RUNS 1000

#define VACUUM_EVERY_XIDS 5000

extern int LLVMFuzzerRunDriver(int *argc, char ***argv, int (*test)(const uint8 *, size_t));

static SPIPlanPtr call;

static size_t
unused_bytes(MemoryContext context)
{
	MemoryContextCounters counters = {0};

	context->methods->stats(context, NULL, NULL, &counters, false);
	for (MemoryContext child = context->firstchild; child != NULL; child = child->nextchild)
		counters.freespace += unused_bytes(child);
	return counters.freespace;
}

/* LeakSanitizer would miss what piles up in a memory context, as all of that is reachable. */
static size_t
used_bytes(void)
{
	return __sanitizer_get_current_allocated_bytes() - unused_bytes(TopMemoryContext);
}

static void
call_target(bytea *input)
{
	Datum argument = PointerGetDatum(input);

	PG_TRY();
	{
		SPI_connect_ext(SPI_OPT_NONATOMIC);
		PushActiveSnapshot(GetTransactionSnapshot());
		SPI_execute_plan(call, &argument, NULL, false, 0);
		PopActiveSnapshot();
		SPI_rollback();
		SPI_finish();
	}
	PG_CATCH();
	{
		EmitErrorReport();
		abort();
	}
	PG_END_TRY();
}

static bool
grows_memory(bytea *input)
{
	size_t before = used_bytes();

	call_target(input);
	return used_bytes() > before;
}

/* Rows that were rolled back would slow each run more than the last. */
static void
vacuum_if_due(void)
{
	static TransactionId due;
	MemoryContext own = CurrentMemoryContext;

	if (ReadNextTransactionId() < due)
		return;
	ExecVacuum(NULL, &(VacuumStmt){.type = T_VacuumStmt, .is_vacuumcmd = true}, true);
	CommandEndInvalidationMessages(); /* of its last update, which no commit follows */
	MemoryContextSwitchTo(own);
	due = ReadNextTransactionId() + VACUUM_EVERY_XIDS;
}

static int
test_input(const uint8 *data, size_t size)
{
	bytea *input = palloc(VARHDRSZ + size);

	SET_VARSIZE(input, VARHDRSZ + size);
	memcpy(VARDATA(input), data, size);
	for (int runs = 1; grows_memory(input); runs++)
	{
		if (runs == LEAK_RUNS)
		{
			elog(WARNING, "leak: memory grew on each of %d runs of the input", LEAK_RUNS);
			abort();
		}
	}
	pfree(input);
	vacuum_if_due();
	return 0;
}

static void
load_words(MemoryContext memory)
{
	SPI_execute("SELECT words FROM fuzz.word_group ORDER BY id", true, 0);
	MemoryContextSwitchTo(memory);
	for (uint64 i = 0; i < SPI_processed; i++)
	{
		bool is_null;
		Datum words = SPI_getbinval(SPI_tuptable->vals[i], SPI_tuptable->tupdesc, 1, &is_null);

		mutator_word_groups = lappend(mutator_word_groups, array_texts(words));
	}
}

/* fuzz.run(target, options) never returns: libFuzzer ends the process. */
PG_FUNCTION_INFO_V1(fuzz_run);
Datum
fuzz_run(PG_FUNCTION_ARGS)
{
	const char *query = psprintf("SELECT target.%s($1)", argument_text(fcinfo, 0));
	List *options = lcons("fuzz", array_texts(PG_GETARG_DATUM(1)));
	int count = list_length(options);
	char **words = palloc0((count + 1) * sizeof(char *));

	for (int i = 0; i < count; i++)
		words[i] = list_nth(options, i);

	SPI_connect();
	load_words(PortalContext);
	call = SPI_prepare(query, 1, (Oid[]){BYTEAOID});
	SPI_keepplan(call);
	SPI_finish();

	/* libFuzzer takes only the signals that have no handler. */
	(void) signal(SIGALRM, SIG_DFL);
	(void) signal(SIGINT, SIG_DFL);
	(void) signal(SIGTERM, SIG_DFL);
	exit(LLVMFuzzerRunDriver(&count, &words, test_input));
}
