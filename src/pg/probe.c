/*
 * Index look-ups without the executor.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/table.h"
#include "access/tableam.h"
#include "access/visibilitymap.h"
#include "access/xact.h"
#include "catalog/index.h"
#include "catalog/pg_collation_d.h"
#include "miscadmin.h"
#include "storage/bufmgr.h"
#include "storage/predicate.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

#include "pg/compat.h"
#include "pg/probe.h"
#include "pg/catalog.h"
#include "pg/update.h"

struct Probe
{
	const char *schema;
	const char *index_name;
	LOCKMODE table_lock;
	Mesh *mesh;

	/* The scan begins when it is first needed. */
	IndexScanDesc scan;
	Relation table;
	Relation index;
	Snapshot snapshot;
	TupleTableSlot *slot;
	ScanKeyData key;
	Buffer visibility_map;
	Row row;
};

Probe *
probe_open(const char *schema, const char *index)
{
	Probe *probe = palloc(sizeof(Probe));

	*probe = (Probe){.schema = schema, .index_name = index, .table_lock = AccessShareLock};
	return probe;
}

Probe *
probe_open_sieved(const char *schema, const char *index, Sieve *sieve)
{
	Probe *probe = probe_open(schema, index);

	probe->mesh = sieve_mesh(sieve);
	return probe;
}

Probe *
probe_open_for_update(const char *schema, const char *index)
{
	Probe *probe = probe_open(schema, index);

	probe->table_lock = RowExclusiveLock;
	return probe;
}

static void
begin_scan(Probe *probe)
{
	/* REINDEX CONCURRENTLY replaces an index, so it is named again once its table is locked. */
	Oid table = IndexGetRelation(relation_oid(probe->schema, probe->index_name), false);

	probe->table = table_open(table, probe->table_lock);
	probe->index = index_open(relation_oid(probe->schema, probe->index_name), AccessShareLock);

	CommandCounterIncrement();
	probe->snapshot = RegisterSnapshot(GetTransactionSnapshot());
	probe->slot = table_slot_create(probe->table, NULL);
	probe->scan = index_begin_keyed_scan(probe->table, probe->index, probe->snapshot, 1);

	/* A name is stored as text is, and equal names are equal bytes. */
	Oid collation = probe->index->rd_indcollation[0];
	ScanKeyEntryInitialize(&probe->key, 0, 1, BTEqualStrategyNumber, InvalidOid,
						   OidIsValid(collation) ? collation : C_COLLATION_OID, F_TEXTEQ, 0);
}

/* False if the sieve has already shown that there is nothing to find. */
static bool
seek(Probe *probe, const char *key, bool index_only)
{
	CHECK_FOR_INTERRUPTS();
	if (probe->mesh != NULL && !mesh_may_hold(probe->mesh, key))
		return false;
	if (probe->scan == NULL)
		begin_scan(probe);
	if (probe->mesh != NULL)
		mesh_count_probe(probe->mesh, probe->table->rd_rel->reltuples);

	/* This keeps the index page pinned, so that no vacuum can outdate the visibility map. */
	probe->scan->xs_want_itup |= index_only;
	probe->key.sk_argument = CStringGetTextDatum(key);
	index_rescan(probe->scan, &probe->key, 1, NULL, 0);
	return true;
}

const Row *
probe_find(Probe *probe, const char *key)
{
	return seek(probe, key, false) ? probe_next(probe) : NULL;
}

bool
probe_has(Probe *probe, const char *key)
{
	ItemPointer entry;

	if (!seek(probe, key, true))
		return false;

	while ((entry = index_getnext_tid(probe->scan, ForwardScanDirection)) != NULL)
	{
		BlockNumber page = ItemPointerGetBlockNumber(entry);

		if (VM_ALL_VISIBLE(probe->table, page, &probe->visibility_map))
		{
			PredicateLockPage(probe->table, page, probe->snapshot);
			return true;
		}
		if (index_fetch_heap(probe->scan, probe->slot))
			return true;
	}
	return false;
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

bool
probe_update(Probe *probe, const char *column, Value value)
{
	Assert(probe->table_lock == RowExclusiveLock && !TupIsNull(probe->slot));
	return update_column(probe->table, probe->slot, probe->snapshot, column, value);
}

void
probe_close(Probe *probe)
{
	if (probe->scan == NULL)
		return;

	if (BufferIsValid(probe->visibility_map))
		ReleaseBuffer(probe->visibility_map);
	index_endscan(probe->scan);
	ExecDropSingleTupleTableSlot(probe->slot);
	UnregisterSnapshot(probe->snapshot);
	index_close(probe->index, NoLock);
	table_close(probe->table, NoLock);
}
