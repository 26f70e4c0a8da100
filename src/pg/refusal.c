/*
 * Result codes, their SQLSTATEs, and catching an error in a subtransaction.
 */
#include "postgres.h"

#include "access/xact.h"
#include "utils/resowner.h"

#include "pg/refusal.h"

static const struct
{
	int code;
	const char *message;
} results[] = {
	{1000, "Command completed successfully"},
	{1001, "Command completed successfully; action pending"},
	{1300, "Command completed successfully; no messages"},
	{1301, "Command completed successfully; ack to dequeue"},
	{1500, "Command completed successfully; ending session"},
	{2000, "Unknown command"},
	{2001, "Command syntax error"},
	{2002, "Command use error"},
	{2003, "Required parameter missing"},
	{2004, "Parameter value range error"},
	{2005, "Parameter value syntax error"},
	{2100, "Unimplemented protocol version"},
	{2101, "Unimplemented command"},
	{2102, "Unimplemented option"},
	{2103, "Unimplemented extension"},
	{2104, "Billing failure"},
	{2105, "Object is not eligible for renewal"},
	{2106, "Object is not eligible for transfer"},
	{2200, "Authentication error"},
	{2201, "Authorization error"},
	{2202, "Invalid authorization information"},
	{2300, "Object pending transfer"},
	{2301, "Object not pending transfer"},
	{2302, "Object exists"},
	{2303, "Object does not exist"},
	{2304, "Object status prohibits operation"},
	{2305, "Object association prohibits operation"},
	{2306, "Parameter value policy error"},
	{2307, "Unimplemented object service"},
	{2308, "Data management policy violation"},
	{2400, "Command failed"},
	{2500, "Command failed; server closing connection"},
	{2501, "Authentication error; server closing connection"},
	{2502, "Session limit exceeded; server closing connection"},
};

const char *
result_message(int code)
{
	for (size_t i = 0; i < lengthof(results); i++)
	{
		if (results[i].code == code)
			return results[i].message;
	}
	return NULL;
}

/*
 * Every error code is 2x0y, so two digits tell them apart. SQL leaves subclasses that begin with
 * X to implementations. A clash with what is stored is class 23, and any other fault class 22.
 */
int
refusal_sqlstate(ResultCode code)
{
	bool is_clash = code == EPP_BILLING_FAILURE ||
					(code >= EPP_PENDING_TRANSFER && code <= EPP_ASSOCIATION_PROHIBITS);

	return MAKE_SQLSTATE('2', is_clash ? '3' : '2', 'X', '0' + code / 100 % 10, '0' + code % 10);
}

int
refusal_code(int sqlstate)
{
	const char *state = unpack_sql_state(sqlstate);

	if (strncmp(state, "22X", 3) != 0 && strncmp(state, "23X", 3) != 0)
		return 0;

	int code = 2000 + (state[3] - '0') * 100 + (state[4] - '0');
	return result_message(code) != NULL ? code : 0;
}

static bool
is_for_the_caller(int sqlstate)
{
	return ERRCODE_TO_CATEGORY(sqlstate) == ERRCODE_TRANSACTION_ROLLBACK ||
		   ERRCODE_TO_CATEGORY(sqlstate) == ERRCODE_OPERATOR_INTERVENTION ||
		   sqlstate == ERRCODE_LOCK_NOT_AVAILABLE;
}

ErrorData *
attempt(void (*work)(void *), void *argument)
{
	MemoryContext memory = CurrentMemoryContext;
	ResourceOwner owner = CurrentResourceOwner;
	ErrorData *volatile error = NULL;

	BeginInternalSubTransaction(NULL);
	MemoryContextSwitchTo(memory);
	PG_TRY();
	{
		work(argument);
		ReleaseCurrentSubTransaction();
	}
	PG_CATCH();
	{
		MemoryContextSwitchTo(memory);
		error = CopyErrorData();
		FlushErrorState();
		RollbackAndReleaseCurrentSubTransaction();
	}
	PG_END_TRY();
	MemoryContextSwitchTo(memory);
	CurrentResourceOwner = owner;

	if (error != NULL && is_for_the_caller(error->sqlerrcode))
		ReThrowError(error);
	return error;
}
