/*
 * Per-backend caches of small configuration tables.
 *
 * Pass each table to epp_internal.declare_cached() in SQL. Its statement triggers then send a
 * relcache invalidation, which reaches other backends and standbys and respects rollback.
 */
#ifndef EPP_PG_CACHE_H
#define EPP_PG_CACHE_H

#include "utils/hsearch.h"

#define CACHE_MAX_TABLES 4

typedef struct Cache
{
	/* The tables that the values come from, qualified. */
	const char *tables[CACHE_MAX_TABLES];

	/*
	 * Reads one key's value with sql_latest_rows(), in the cache's memory context. NULL means
	 * that there is none, and is not remembered.
	 */
	void *(*load)(const char *key);

	/* Private */
	bool valid;
	Oid table_oids[CACHE_MAX_TABLES];
	MemoryContext memory;
	HTAB *entries;
} Cache;

/* The value stays readable until the transaction ends, even if the tables change meanwhile. */
extern const void *cache_get(Cache *cache, const char *key);

#endif
