/*
 * Per-backend caches of small configuration tables.
 */
#include "postgres.h"

#include "catalog/namespace.h"
#include "utils/inval.h"
#include "utils/memutils.h"
#include "utils/rel.h"

#include "pg/cache.h"
#include "pg/function.h"

#define KEY_SIZE 256

typedef struct Entry
{
	char key[KEY_SIZE];
	const void *value;
} Entry;

/* One callback serves them all, as a backend has few slots for callbacks. */
static List *caches;

static void
on_invalidation(Datum argument, Oid relation)
{
	for_each_item(Cache, cache, caches)
	{
		for (int i = 0; i < CACHE_MAX_TABLES; i++)
		{
			if (!OidIsValid(relation) || relation == cache->table_oids[i])
				cache->valid = false;
		}
	}
}

static void
watch(Cache *cache)
{
	MemoryContext callers = MemoryContextSwitchTo(TopMemoryContext);
	bool is_first = caches == NIL;

	caches = list_append_unique_ptr(caches, cache);
	if (is_first)
		CacheRegisterRelcacheCallback(on_invalidation, 0);
	MemoryContextSwitchTo(callers);
}

static Oid
table_oid(const char *qualified)
{
	const char *dot = strchr(qualified, '.');
	RangeVar table = {.type = T_RangeVar,
					  .schemaname = pnstrdup(qualified, dot - qualified),
					  .relname = pstrdup(dot + 1),
					  .relpersistence = RELPERSISTENCE_PERMANENT};

	return RangeVarGetRelid(&table, NoLock, false);
}

static void
start_afresh(Cache *cache)
{
	/* Callers may still hold the old values. */
	if (cache->memory != NULL)
		MemoryContextSetParent(cache->memory, TopTransactionContext);
	cache->memory = NULL;

	watch(cache);
	for (int i = 0; i < CACHE_MAX_TABLES && cache->tables[i] != NULL; i++)
		cache->table_oids[i] = table_oid(cache->tables[i]);

	cache->memory =
		AllocSetContextCreate(CacheMemoryContext, "epp_ext cache", ALLOCSET_SMALL_SIZES);
	HASHCTL shape = {.keysize = KEY_SIZE, .entrysize = sizeof(Entry), .hcxt = cache->memory};
	cache->entries =
		hash_create(cache->tables[0], 8, &shape, HASH_ELEM | HASH_STRINGS | HASH_CONTEXT);
	cache->valid = true;
}

/* The value's memory joins the cache's only once it is whole, so an error or a miss leaves none. */
static const void *
load(Cache *cache, const char *key)
{
	HTAB *entries = cache->entries;
	MemoryContext home = cache->memory;
	MemoryContext memory =
		AllocSetContextCreate(CurrentMemoryContext, "epp_ext cached value", ALLOCSET_SMALL_SIZES);
	MemoryContext callers = MemoryContextSwitchTo(memory);
	const void *value = cache->load(key);

	MemoryContextSwitchTo(callers);
	if (value == NULL)
	{
		MemoryContextDelete(memory);
		return NULL;
	}

	MemoryContextSetParent(memory, home);
	((Entry *) hash_search(entries, key, HASH_ENTER, NULL))->value = value;
	return value;
}

const void *
cache_get(Cache *cache, const char *key)
{
	if (strlen(key) >= KEY_SIZE)
		return NULL;

	/* Within a transaction nothing else would bring the news. */
	AcceptInvalidationMessages();
	if (!cache->valid)
		start_afresh(cache);

	const Entry *entry = hash_search(cache->entries, key, HASH_FIND, NULL);
	return entry != NULL ? entry->value : load(cache, key);
}

PG_FUNCTION_INFO_V1(epp_invalidate_cache);
Datum
epp_invalidate_cache(PG_FUNCTION_ARGS)
{
	Change change = trigger_change(fcinfo);

	CacheInvalidateRelcache(change.trigger->tg_relation);
	return trigger_result(&change);
}
