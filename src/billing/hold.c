/*
 * The rows of epp_internal.held_transfer, held_application and delayed_fee.
 */
#include "postgres.h"

#include "billing/hold.h"
#include "pg/query.h"
#include "types/domain_name.h"

/*
 * A hold that is already there is one whose end a registry with tables of its own never reported.
 * As its outcome is unknown, its charge stands.
 */
void
hold_transfer(const char *name, const HeldTransfer *transfer)
{
	sql_run("INSERT INTO epp_internal.held_transfer (name, registrar, period, charges)"
			" VALUES ($1, $2, $3, $4)"
			" ON CONFLICT (name) DO UPDATE SET registrar = $2, period = $3, charges = $4",
			val_name(name), val_text(transfer->registrar), val_period(transfer->period),
			val_charges(transfer->charges));
}

static HeldTransfer *
transfer_of_row(const Row *row)
{
	if (row == NULL)
		return NULL;

	HeldTransfer *transfer = palloc(sizeof(HeldTransfer));

	transfer->registrar = row_text(row, "registrar");
	transfer->period = row_period(row, "period");
	transfer->charges = row_charges(row, "charges");
	return transfer;
}

HeldTransfer *
held_transfer(const char *name)
{
	return transfer_of_row(
		sql_row("SELECT * FROM epp_internal.held_transfer WHERE name = $1", val_name(name)));
}

HeldTransfer *
release_transfer(const char *name)
{
	return transfer_of_row(sql_row(
		"DELETE FROM epp_internal.held_transfer WHERE name = $1 RETURNING *", val_name(name)));
}

void
hold_application(const char *id, const Registrar *registrar, const HeldApplication *application)
{
	sql_run("INSERT INTO epp_internal.held_application (id, period, svtrid, charges)"
			" VALUES ($1, $2, $3, $4)",
			val_text(id), val_period(application->period), val_text(application->svtrid),
			val_charges(application->charges));

	for_each_item(const Fee, fee, application->fees)
	{
		if (!fee->delayed)
			continue;
		sql_run("INSERT INTO epp_internal.delayed_fee (application, item, registrar, amount,"
				"                                      currency, class, description, lang,"
				"                                      refundable)"
				" VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)",
				val_text(id), val_text(fee->item), val_text(registrar->id),
				val_numeric(fee->amount.value), val_text(registrar->currency), val_text(fee->class),
				val_text(fee->description), val_text(fee->lang), val_bool(fee->refundable));
	}
}

HeldApplication *
release_application(const char *id)
{
	Row *held = sql_row("DELETE FROM epp_internal.held_application WHERE id = $1 RETURNING *",
						val_text(id));

	if (held == NULL)
		return NULL;

	HeldApplication *application = palloc0(sizeof(HeldApplication));
	List *delayed = sql_rows("WITH released AS ("
							 "    DELETE FROM epp_internal.delayed_fee WHERE application = $1"
							 "    RETURNING *)"
							 " SELECT * FROM released ORDER BY item",
							 val_text(id));

	application->period = row_period(held, "period");
	application->svtrid = row_text(held, "svtrid");
	application->charges = row_charges(held, "charges");
	for_each_row(row, delayed)
	{
		application->fees = lappend(application->fees, fee_of_row(row));
	}
	return application;
}
