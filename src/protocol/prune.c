/*
 * Deletes old rows of the command log and the poll queue, a batch at a time. A batch skips what is
 * locked, so it never waits for a command or for another batch.
 */
#include "postgres.h"

#include "utils/timestamp.h"

#include "pg/function.h"
#include "pg/query.h"
#include "protocol/poll.h"

typedef struct Batch
{
	Value before;
	Value max_rows;
} Batch;

static Batch
read_batch(FunctionCallInfo fcinfo)
{
	argument_require(fcinfo, 0, "older_than");
	argument_require(fcinfo, 1, "max_rows");

	TimestampTz now = clock_now();
	TimestampTz before = time_subtract(now, PG_GETARG_INTERVAL_P(0));

	/* '90 days ago' is negative, and would take every row. */
	if (before > now)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("older_than must not be negative"),
				errhint("Give an age, such as '90 days'."));
	if (PG_GETARG_INT32(1) < 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("max_rows must not be negative"));
	return (Batch){val_time(before), val_int(PG_GETARG_INT32(1))};
}

PG_FUNCTION_INFO_V1(epp_prune_command_log);
Datum
epp_prune_command_log(PG_FUNCTION_ARGS)
{
	Batch batch = read_batch(fcinfo);

	PG_RETURN_INT64(sql_run("DELETE FROM epp.command_log WHERE ctid = ANY (ARRAY("
							"    SELECT ctid FROM epp.command_log WHERE at < $1"
							"    ORDER BY at LIMIT $2 FOR UPDATE SKIP LOCKED))",
							batch.before, batch.max_rows));
}

/* It scans the queue: an index on queued_at would cost every message more than it saved here. */
PG_FUNCTION_INFO_V1(epp_prune_poll_messages);
Datum
epp_prune_poll_messages(PG_FUNCTION_ARGS)
{
	Batch batch = read_batch(fcinfo);
	int64 pruned = 0;
	const List *queues =
		sql_bulk_rows("WITH pruned AS ("
					  "    DELETE FROM epp_internal.poll_queue WHERE ctid = ANY (ARRAY("
					  "        SELECT ctid FROM epp_internal.poll_queue WHERE queued_at < $1"
					  "        LIMIT $2 FOR UPDATE SKIP LOCKED))"
					  "    RETURNING registrar)"
					  " SELECT registrar, count(*) FROM pruned GROUP BY registrar",
					  batch.before, batch.max_rows);

	for_each_row(queue, queues)
	{
		poll_fold_tally(row_text(queue, "registrar"));
		pruned += row_int(queue, "count");
	}
	PG_RETURN_INT64(pruned);
}
