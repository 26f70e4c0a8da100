/*
 * Index look-ups without the executor.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/table.h"
#include "access/tableam.h"
#include "access/xact.h"
#include "catalog/index.h"
#include "catalog/namespace.h"
#include "catalog/pg_collation_d.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

#include "pg/probe.h"

struct Probe
{
	Relation table;
	Relation index;
	Snapshot snapshot;
	IndexScanDesc scan;
	TupleTableSlot *slot;
	ScanKeyData key;
	Row row;
};

static Oid
index_oid(const char *schema, const char *index)
{
	Oid oid = get_relname_relid(index, get_namespace_oid(schema, false));

	if (!OidIsValid(oid))
		elog(ERROR, "index %s.%s does not exist", schema, index);
	return oid;
}

Probe *
probe_open(const char *schema, const char *index)
{
	Probe *probe = palloc(sizeof(Probe));

	/* REINDEX CONCURRENTLY replaces an index, so it is named again once its table is locked. */
	probe->table = table_open(IndexGetRelation(index_oid(schema, index), false), AccessShareLock);
	probe->index = index_open(index_oid(schema, index), AccessShareLock);

	CommandCounterIncrement();
	probe->snapshot = RegisterSnapshot(GetTransactionSnapshot());
	probe->slot = table_slot_create(probe->table, NULL);
#if PG_VERSION_NUM >= 180000
	probe->scan = index_beginscan(probe->table, probe->index, probe->snapshot, NULL, 1, 0);
#else
	probe->scan = index_beginscan(probe->table, probe->index, probe->snapshot, 1, 0);
#endif

	/* A name is stored as text is, and equal names are equal bytes. */
	Oid collation = probe->index->rd_indcollation[0];
	ScanKeyEntryInitialize(&probe->key, 0, 1, BTEqualStrategyNumber, InvalidOid,
						   OidIsValid(collation) ? collation : C_COLLATION_OID, F_TEXTEQ, 0);
	return probe;
}

const Row *
probe_find(Probe *probe, const char *key)
{
	CHECK_FOR_INTERRUPTS();
	probe->key.sk_argument = CStringGetTextDatum(key);
	index_rescan(probe->scan, &probe->key, 1, NULL, 0);
	return probe_next(probe);
}

const Row *
probe_next(Probe *probe)
{
	TupleTableSlot *slot = probe->slot;

	if (!index_getnext_slot(probe->scan, ForwardScanDirection, slot))
		return NULL;

	slot_getallattrs(slot);
	probe->row = (Row){slot->tts_tupleDescriptor, slot->tts_values, slot->tts_isnull};
	return &probe->row;
}

void
probe_close(Probe *probe)
{
	index_endscan(probe->scan);
	ExecDropSingleTupleTableSlot(probe->slot);
	UnregisterSnapshot(probe->snapshot);
	index_close(probe->index, NoLock);
	table_close(probe->table, NoLock);
}
