/*
 * When money moves in the life of a name (RFC 3915, section 3.1; RFC 8748, section 3.4).
 */
#include "postgres.h"

#include "billing/bill.h"
#include "billing/grace.h"
#include "billing/hold.h"
#include "policy/phase.h"
#include "pg/query.h"
#include "types/domain_name.h"

static Charges
charge(const Bill *bill)
{
	Charges charges = {0};

	ledger_charge(&bill->posting, &bill->quote, &charges);
	return charges;
}

static void
refund(Bill *bill, Charges charges, Refund which)
{
	bill->credits = list_concat(bill->credits, ledger_refund(&bill->posting, charges, which));
}

static void
open_grace(const Bill *bill, GraceKind kind, Charges charges)
{
	if (bill->zone == NULL)
		return;

	Grace grace = {
		.kind = kind,
		.starts_at = bill->posting.at,
		.ends_at = time_add(bill->posting.at, grace_length(bill->zone, kind)),
		.period = bill->quote.period,
		.old_expiry = bill->old_expiry,
		.charges = charges,
	};

	grace_open(bill->posting.name, &grace);
}

void
bill_purge(Bill *bill)
{
	graces_close(bill->posting.name, bill->posting.at);
	bill_transfer_cancelled(bill);
}

/* A registry with tables of its own need not have reported the end of an earlier registration. */
static void
begin_registration(Bill *bill)
{
	if (bill->zone != NULL && bill->zone->external)
		bill_purge(bill);
}

static void
bill_transfer_request(Bill *bill)
{
	HeldTransfer transfer = {bill->posting.registrar->id, bill->quote.period, charge(bill)};

	hold_transfer(bill->posting.name, &transfer);
}

static void
bill_delete(Bill *bill)
{
	for_each_item(const Grace, grace, graces_close(bill->posting.name, bill->posting.at))
	{
		refund(bill, grace->charges, REFUND_REFUNDABLE);
	}
	charge(bill);
}

/* The create's years stay with a domain in redemption, so its charge does too. */
void
bill_redemption(Bill *bill)
{
	for_each_item(const Grace, grace, graces_close(bill->posting.name, bill->posting.at))
	{
		if (grace->kind != GRACE_ADD)
			refund(bill, grace->charges, REFUND_REFUNDABLE);
	}
}

void
bill_command(Bill *bill)
{
	switch (bill->quote.command)
	{
		case FEE_CREATE:
			begin_registration(bill);
			open_grace(bill, GRACE_ADD, charge(bill));
			break;
		case FEE_RENEW:
			open_grace(bill, GRACE_RENEW, charge(bill));
			break;
		case FEE_TRANSFER:
			bill_transfer_request(bill);
			break;
		case FEE_DELETE:
			bill_delete(bill);
			break;
		default:
			charge(bill);
			break;
	}
}

/* A missing price must not hold up the renewal: it is free, and is noted for the operator. */
void
bill_auto_renewal(Bill *bill)
{
	const Posting *posting = &bill->posting;
	Order order = {
		.registrar = posting->registrar,
		.zone = bill->zone,
		.class = class_of_name(posting->name),
		.command = FEE_RENEW,
		.period = bill->quote.period.count > 0 ? bill->quote.period : ONE_YEAR,
		.any_period = true,
		.phase = phase_implied(bill->zone, posting->at),
		.at = posting->at,
	};

	bill->quote = quote_order(&order);
	if (bill->quote.problem != NULL)
		sql_run("INSERT INTO epp_internal.unpriced_renewal (at, name, registrar, period, reason)"
				" VALUES ($1, $2, $3, $4, $5)",
				val_time(posting->at), val_name(posting->name), val_text(posting->registrar->id),
				val_period(order.period), val_text(bill->quote.problem));
	open_grace(bill, GRACE_AUTO_RENEW, charge(bill));
}

void
bill_transfer_approved(Bill *bill, bool is_real)
{
	HeldTransfer *transfer = release_transfer(bill->posting.name);

	if (transfer == NULL && !is_real)
		return;
	for_each_item(const Grace, grace, graces_close(bill->posting.name, bill->posting.at))
	{
		if (grace->kind == GRACE_AUTO_RENEW)
			refund(bill, grace->charges, REFUND_REFUNDABLE);
	}
	if (transfer != NULL && bill->quote.period.count == 0)
		bill->quote.period = transfer->period;
	open_grace(bill, GRACE_TRANSFER, transfer != NULL ? transfer->charges : (Charges){0});
}

void
bill_transfer_cancelled(Bill *bill)
{
	HeldTransfer *transfer = release_transfer(bill->posting.name);

	if (transfer != NULL)
		refund(bill, transfer->charges, REFUND_ALL);
}

void
bill_application(Bill *bill, const char *id)
{
	HeldApplication application = {
		.period = bill->quote.period,
		.svtrid = bill->posting.svtrid,
		.charges = charge(bill),
		.fees = bill->quote.fees,
	};

	hold_application(id, bill->posting.registrar, &application);
}

void
bill_allocation(Bill *bill, const char *id)
{
	HeldApplication *application = release_application(id);
	Charges charges = {0};

	begin_registration(bill);
	if (application != NULL)
	{
		Posting agreed = bill->posting;

		agreed.svtrid = application->svtrid;
		agreed.limited = false;
		bill->quote = (Quote){
			.command = FEE_CREATE, .period = application->period, .fees = application->fees};
		charges = application->charges;
		ledger_charge(&agreed, &bill->quote, &charges);
	}
	open_grace(bill, GRACE_ADD, charges);
}

void
bill_application_ended(Bill *bill, const char *id)
{
	HeldApplication *application = release_application(id);

	if (application != NULL)
		refund(bill, application->charges, REFUND_REFUNDABLE);
}

static List *
credits_due(const Registrar *registrar, const char *name, TimestampTz at, bool auto_renewals_only)
{
	List *credits = NIL;

	for_each_item(const Grace, grace, graces_at(name, at))
	{
		if (grace->kind == GRACE_AUTO_RENEW || !auto_renewals_only)
			credits = list_concat(credits, ledger_credits_due(registrar, grace->charges));
	}
	return credits;
}

List *
credits_of_delete(const Registrar *registrar, const char *name, TimestampTz at)
{
	return credits_due(registrar, name, at, false);
}

List *
credits_of_transfer(const Registrar *registrar, const char *name, TimestampTz at)
{
	return credits_due(registrar, name, at, true);
}
