/*
 * epp.run_due: the services' due work, merged into the order of time.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "billing/batch.h"
#include "pg/function.h"
#include "protocol/service.h"

/* One kind of due work, and how far it has come. */
typedef struct Source
{
	const DueWork *work;
	DueItem from;
} Source;

typedef struct Run
{
	int max_items;
	int64 done;
} Run;

static List *
list_sources(void)
{
	List *sources = NIL;

	for_each_service(service)
	{
		for (const DueWork *work = service->due; work != NULL && work->next != NULL; work++)
		{
			Source *source = palloc(sizeof(Source));

			*source = (Source){work, {.at = DT_NOBEGIN, .key = pstrdup("")}};
			sources = lappend(sources, source);
		}
	}
	return sources;
}

/* Every source is asked each time, since doing one item can change what another has to do. */
static Source *
find_oldest(const List *sources, TimestampTz now, DueItem *oldest)
{
	Source *found = NULL;

	for_each_item(Source, source, sources)
	{
		DueItem item = {0};

		if (source->work->next(now, &source->from, &item) && (!found || item.at < oldest->at))
		{
			*oldest = item;
			found = source;
		}
	}
	return found;
}

static void
run_due(void *argument)
{
	Run *run = argument;
	const List *sources = list_sources();
	TimestampTz now = clock_now();
	MemoryContext per_item =
		AllocSetContextCreate(CurrentMemoryContext, "epp_ext due item", ALLOCSET_DEFAULT_SIZES);
	MemoryContext lasting = MemoryContextSwitchTo(per_item);
	Source *source;
	DueItem item = {0};

	while (run->done < run->max_items && (source = find_oldest(sources, now, &item)) != NULL)
	{
		source->work->run(&item);
		run->done++;

		pfree(unconstify(char *, source->from.key));
		source->from = (DueItem){.at = item.at, .key = MemoryContextStrdup(lasting, item.key)};
		MemoryContextReset(per_item);
		CHECK_FOR_INTERRUPTS();
	}
	for_each_service(service)
	{
		if (service->tidy != NULL)
			service->tidy(now);
	}
	MemoryContextSwitchTo(lasting);
	MemoryContextDelete(per_item);
}

PG_FUNCTION_INFO_V1(epp_run_due);
Datum
epp_run_due(PG_FUNCTION_ARGS)
{
	argument_require(fcinfo, 0, "max_items");
	if (PG_GETARG_INT32(0) < 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("max_items must not be negative"));

	Run run = {.max_items = PG_GETARG_INT32(0)};
	billing_batch(run_due, &run);
	PG_RETURN_INT64(run.done);
}
