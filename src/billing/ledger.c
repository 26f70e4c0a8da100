/*
 * The rows of epp.ledger. A refund copies the row that it reverses, and never looks a price up.
 */
#include "postgres.h"

#include "billing/account.h"
#include "billing/ledger.h"
#include "billing/money.h"
#include "pg/insert.h"
#include "pg/query.h"
#include "pg/refusal.h"
#include "pg/catalog.h"
#include "pg/text.h"
#include "types/domain_name.h"

#define MAX_REFERENCE_CHARACTERS 255

static void
charges_add(Charges *charges, int64 id)
{
	size_t size = (charges->count + 1) * sizeof(Value);

	charges->ids = charges->ids == NULL ? palloc(size) : repalloc(charges->ids, size);
	charges->ids[charges->count++] = val_int8(id);
}

Value
val_charges(Charges charges)
{
	return val_array(INT8OID, charges.ids, charges.count);
}

Charges
row_charges(const Row *row, const char *column)
{
	Charges charges = {0};
	Datum *ids;
	int count = row_elements(row, column, &ids);

	for (int i = 0; i < count; i++)
		charges_add(&charges, DatumGetInt64(ids[i]));
	return charges;
}

static int64
insert_charge(const Posting *posting, const Quote *quote, const Fee *fee)
{
	int64 id = sequence_next("epp", "ledger_id_seq");
	Period period = fee_command_adds_period(quote->command) ? quote->period : NO_PERIOD;

	/* clang-format off */
	insert_row("epp", "ledger",
			   {"id", val_int8(id)},
			   {"at", val_time(posting->at)},
			   {"posted_at", val_time(clock_now())},
			   {"registrar", val_text(posting->registrar->id)},
			   {"kind", val_text("charge")},
			   {"amount", val_numeric(money_negate(fee->amount.value))},
			   {"currency", val_text(posting->registrar->currency)},
			   {"command", val_text(fee_command_name(quote->command))},
			   {"name", val_name(posting->name)},
			   {"period", val_period(period)},
			   {"item", val_text(fee->item)},
			   {"class", val_text(fee->class)},
			   {"description", val_text(fee->description)},
			   {"lang", val_text(fee->lang)},
			   {"refundable", val_bool(fee->refundable)},
			   {"svtrid", val_text(posting->svtrid)},
			   {"reference", val_text(posting->reference)});
	/* clang-format on */
	return id;
}

void
ledger_charge(const Posting *posting, const Quote *quote, Charges *charges)
{
	Numeric due = fees_due_now(quote->fees);

	if (money_sign(due) == 0)
		return;
	for_each_item(const Fee, fee, quote->fees)
	{
		if (!fee->delayed && money_sign(fee->amount.value) > 0)
			charges_add(charges, insert_charge(posting, quote, fee));
	}
	account_move(posting->registrar, money_negate(due), posting->limited);
}

List *
ledger_refund(const Posting *posting, Charges charges, Refund which)
{
	List *credits = NIL;

	if (charges.count == 0)
		return NIL;

	List *rows = sql_rows(
		"INSERT INTO epp.ledger (at, posted_at, registrar, kind, amount, currency, command, name,"
		"                        period, item, class, description, lang, reverses, svtrid,"
		"                        reference)"
		" SELECT $1, $2, registrar, 'refund', -amount, currency, command, name,"
		"        period, item, class, description, lang, id, $3, $4"
		" FROM epp.ledger WHERE id = ANY ($5) AND (refundable OR $6) ORDER BY id"
		" RETURNING registrar, item, class, -amount AS amount, currency, description, lang,"
		"           refundable",
		val_time(posting->at), val_time(clock_now()), val_text(posting->svtrid),
		val_text(posting->reference), val_charges(charges), val_bool(which == REFUND_ALL));

	for_each_row(row, rows)
	{
		const Registrar *payer = registrar_require(row_text(row, "registrar"));
		Fee *credit = fee_of_row(row);

		account_move(payer, money_negate(credit->amount.value), false);
		if (posting->registrar != NULL && text_is(payer->id, posting->registrar->id))
			credits = lappend(credits, credit);
	}
	return credits;
}

static List *
read_charges(const Registrar *registrar, Charges charges, bool as_credits)
{
	List *fees = NIL;

	/* IS TRUE keeps the planner off the index that would visit all of the registrar's rows. */
	List *rows = sql_rows("SELECT item, class, currency, description, lang, refundable,"
						  "       CASE WHEN $3 THEN amount ELSE -amount END AS amount"
						  " FROM epp.ledger"
						  " WHERE id = ANY ($1) AND (registrar = $2) IS TRUE"
						  "   AND (refundable OR NOT $3)"
						  " ORDER BY id",
						  val_charges(charges), val_text(registrar->id), val_bool(as_credits));

	for_each_row(row, rows)
	{
		fees = lappend(fees, fee_of_row(row));
	}
	return fees;
}

List *
ledger_fees(const Registrar *registrar, Charges charges)
{
	return read_charges(registrar, charges, false);
}

List *
ledger_credits_due(const Registrar *registrar, Charges charges)
{
	return read_charges(registrar, charges, true);
}

void
ledger_pay(const Posting *posting, const char *kind, Numeric amount, const char *note)
{
	sql_run("INSERT INTO epp.ledger (at, posted_at, registrar, kind, amount, currency, reference,"
			"                        note)"
			" VALUES ($1, $1, $2, $3, $4, $5, $6, $7)",
			val_time(posting->at), val_text(posting->registrar->id), val_text(kind),
			val_numeric(amount), val_text(posting->registrar->currency),
			val_text(posting->reference), val_text(note));
	account_move(posting->registrar, amount, false);
}

bool
ledger_claim_reference(const Posting *posting, const char *series)
{
	const char *reference = posting->reference;

	if (reference == NULL)
		return true;

	/* An empty one is likely a blank field, and would swallow every payment after the first. */
	if (reference[0] == '\0' || text_clip(reference, MAX_REFERENCE_CHARACTERS) != reference)
		refuse(EPP_VALUE_RANGE, "a reference must be NULL or have 1 to %d characters",
			   MAX_REFERENCE_CHARACTERS);
	return sql_run("INSERT INTO epp_internal.used_reference (registrar, series, reference)"
				   " VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
				   val_text(posting->registrar->id), val_text(series), val_text(reference)) > 0;
}
