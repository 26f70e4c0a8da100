/*
 * The lock that pins zones and registrars. pg_locks shows it as an object of class epp.zone.
 */
#include "postgres.h"

#include "storage/lmgr.h"

#include "pg/function.h"
#include "pg/catalog.h"
#include "policy/pin.h"

/* A transaction sends its invalidations before it releases its locks, so the caches are current. */
static void
lock(LOCKMODE mode)
{
	LockDatabaseObject(relation_oid("epp", "zone"), InvalidOid, 0, mode);
}

void
pin_zones_and_registrars(void)
{
	lock(ShareLock);
}

void
await_pins(void)
{
	lock(ExclusiveLock);
}

/* It fires before the statement, so that it waits while it holds no row that a create may need. */
PG_FUNCTION_INFO_V1(epp_await_pins);
Datum
epp_await_pins(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);

	await_pins();
	return trigger_result(&change);
}
