/*
 * A per-backend summary of a list of names, which spares a probe for most names that it lacks.
 *
 * The table has a column `name`, and is passed to epp_internal.declare_cached() in SQL.
 */
#ifndef EPP_PG_SIEVE_H
#define EPP_PG_SIEVE_H

#include "pg/cache.h"
#include "pg/query.h"

typedef struct Sieve
{
	Cache cache;
	SavedQuery hashes;
} Sieve;

/* The initializer of a static Sieve. */
#define SIEVE_OF(table)                                                                            \
	{                                                                                              \
		.cache = {.tables = {table}, .load = sieve_new_mesh},                                      \
		.hashes = {.text = "SELECT array_agg(hashtext(name::text COLLATE \"C\")) AS hashes"        \
						   " FROM (SELECT name FROM " table " LIMIT $1) names",                    \
				   .mode = QUERY_LATEST},                                                          \
	}

/* The summary of the table as it now is. It lasts until the transaction ends. */
typedef struct Mesh Mesh;

extern Mesh *sieve_mesh(Sieve *sieve);
extern void *sieve_new_mesh(const char *key);

/* False if the table surely lacks the name. */
extern bool mesh_may_hold(const Mesh *mesh, const char *name);

/* Counts a probe of the table. The mesh is woven once the probes have cost as much as that does. */
extern void mesh_count_probe(Mesh *mesh, double table_rows);

#endif
