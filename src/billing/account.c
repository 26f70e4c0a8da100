/*
 * Registrars' balances, and the batches that put off locking them.
 */
#include "postgres.h"

#include "access/xact.h"
#include "fmgr.h"
#include "utils/memutils.h"

#include "billing/account.h"
#include "billing/batch.h"
#include "billing/money.h"
#include "pg/compat.h"
#include "pg/probe.h"
#include "pg/query.h"
#include "pg/refusal.h"

typedef struct Movement
{
	const Registrar *registrar;
	Numeric amount;
	bool limited;
	SubTransactionId made_in;
} Movement;

/* The outermost batch in progress. There is none while its memory is NULL. */
static struct
{
	MemoryContext memory;
	List *movements; /* oldest first */
} batch;

/* The balance that was written last. It is true while that subtransaction holds the row's lock. */
static struct
{
	TransactionId by;
	const Registrar *registrar;
	Numeric balance;
} written;

static void
remember_balance(const Registrar *registrar, Numeric balance)
{
	written.by = InvalidTransactionId;
	if (written.balance != NULL)
		pfree(written.balance);
	written.balance = NULL;
	written.balance = MemoryContextAlloc(TopMemoryContext, VARSIZE(balance));
	memcpy(written.balance, balance, VARSIZE(balance));
	written.registrar = registrar;
	written.by = GetCurrentTransactionId();
}

static Numeric
settled_balance(const Registrar *registrar)
{
	if (TransactionIdIsValid(written.by) && written.by == GetCurrentTransactionIdIfAny() &&
		written.registrar == registrar)
		return DatumGetNumericCopy(NumericGetDatum(written.balance));

	Probe *probe = probe_open("epp_internal", "account_pkey");
	const Row *row = probe_find(probe, registrar->id);
	Numeric balance =
		row != NULL ? row_numeric(row, "balance") : money_in(money_zero(), registrar->currency);

	probe_close(probe);
	return balance;
}

Numeric
account_balance(const Registrar *registrar)
{
	Numeric balance = settled_balance(registrar);

	for_each_item(const Movement, movement, batch.movements)
	{
		if (strcmp(movement->registrar->id, registrar->id) == 0)
			balance = money_add(balance, movement->amount);
	}
	return balance;
}

static void
hold_to_credit_limit(const Registrar *registrar, Numeric before, Numeric after)
{
	const char *currency = registrar->currency;

	if (money_compare(after, before) < 0 &&
		money_compare(after, money_negate(registrar->credit_limit)) < 0)
		refuse(EPP_BILLING_FAILURE,
			   "the command would take the balance from %s to %s %s, past the credit limit of %s",
			   money_format(before, currency), money_format(after, currency), currency,
			   money_format(registrar->credit_limit, currency));
}

void
account_require_credit(const Registrar *registrar, Numeric cost)
{
	Numeric balance = account_balance(registrar);

	hold_to_credit_limit(registrar, balance, money_add(balance, money_negate(cost)));
}

static void
warn_of_low_balance(const Registrar *registrar, Numeric before, Numeric after)
{
	Numeric threshold = registrar->low_balance;
	const char *currency = registrar->currency;

	if (threshold == NULL || money_compare(before, threshold) < 0 ||
		money_compare(after, threshold) >= 0)
		return;
	sql_run("SELECT epp.poll_enqueue($1, $2)", val_text(registrar->id),
			val_text(psprintf("Low balance: %s %s is below the threshold of %s %s.",
							  money_format(after, currency), currency,
							  money_format(threshold, currency), currency)));
}

/* Returns the new balance, or NULL if it takes a statement to move this one. */
static Numeric
move_directly(const Movement *movement)
{
	Probe *probe = probe_open_for_update("epp_internal", "account_pkey");
	const Row *row = probe_find(probe, movement->registrar->id);
	Numeric after = row != NULL ? money_add(row_numeric(row, "balance"), movement->amount) : NULL;
	bool moved = after != NULL && probe_update(probe, "balance", val_numeric(after));

	probe_close(probe);
	return moved ? after : NULL;
}

static Numeric
move_by_statement(const Movement *movement)
{
	const Registrar *registrar = movement->registrar;
	Row *row = sql_row("UPDATE epp_internal.account SET balance = balance + $2"
					   " WHERE registrar = $1 RETURNING balance",
					   val_text(registrar->id), val_numeric(movement->amount));

	if (row == NULL)
		row = sql_row("INSERT INTO epp_internal.account AS a (registrar, currency, balance)"
					  " VALUES ($1, $2, $3)"
					  " ON CONFLICT (registrar) DO UPDATE SET balance = a.balance + $3"
					  " RETURNING balance",
					  val_text(registrar->id), val_text(registrar->currency),
					  val_numeric(movement->amount));
	return row_numeric(row, "balance");
}

static void
apply(const Movement *movement)
{
	const Registrar *registrar = movement->registrar;
	Numeric after = move_directly(movement);

	if (after == NULL)
		after = move_by_statement(movement);

	Numeric before = money_add(after, money_negate(movement->amount));

	remember_balance(registrar, after);
	if (movement->limited)
		hold_to_credit_limit(registrar, before, after);
	warn_of_low_balance(registrar, before, after);
}

void
account_move(const Registrar *registrar, Numeric amount, bool limited)
{
	Movement movement = {registrar, amount, limited, GetCurrentSubTransactionId()};

	if (batch.memory == NULL)
	{
		apply(&movement);
		return;
	}

	MemoryContext caller = MemoryContextSwitchTo(batch.memory);
	Movement *kept = palloc(sizeof(Movement));

	*kept = movement;
	kept->amount = DatumGetNumericCopy(NumericGetDatum(amount));
	batch.movements = lappend(batch.movements, kept);
	MemoryContextSwitchTo(caller);
}

/* A subtransaction that rolls back takes its ledger rows with it, and so must their movements. */
static void
drop_undone_movements(SubXactEvent event, SubTransactionId ended, SubTransactionId parent,
					  void *argument)
{
	if (event != SUBXACT_EVENT_ABORT_SUB)
		return;
	while (batch.movements != NIL && ((Movement *) llast(batch.movements))->made_in >= ended)
		batch.movements = list_delete_last(batch.movements);
}

static int
compare_movements(const ListCell *a, const ListCell *b)
{
	return strcmp(((const Movement *) lfirst(a))->registrar->id,
				  ((const Movement *) lfirst(b))->registrar->id);
}

static void
settle(List *movements)
{
	Movement *sum = NULL;

	list_sort(movements, compare_movements);
	for_each_item(Movement, movement, movements)
	{
		if (sum != NULL && strcmp(sum->registrar->id, movement->registrar->id) == 0)
		{
			sum->amount = money_add(sum->amount, movement->amount);
			sum->limited |= movement->limited;
			continue;
		}
		if (sum != NULL)
			apply(sum);
		sum = movement;
	}
	if (sum != NULL)
		apply(sum);
}

void
billing_batch(void (*work)(void *), void *argument)
{
	static bool registered = false;
	List *volatile movements = NIL;

	if (batch.memory != NULL)
	{
		work(argument);
		return;
	}
	if (!registered)
	{
		RegisterSubXactCallback(drop_undone_movements, NULL);
		registered = true;
	}

	batch.memory = CurrentMemoryContext;
	PG_TRY();
	{
		work(argument);
		movements = batch.movements;
	}
	PG_FINALLY();
	{
		batch.memory = NULL;
		batch.movements = NIL;
	}
	PG_END_TRY();
	settle(movements);
}
