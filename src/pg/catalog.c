/*
 * The extension's own relations and types. Every command names several, so their OIDs are
 * remembered until any relation changes, as some do whenever the extension is dropped.
 */
#include "postgres.h"

#include "catalog/namespace.h"
#include "catalog/pg_type_d.h"
#include "commands/sequence.h"
#include "utils/inval.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "pg/catalog.h"

typedef Oid (*Finder)(const char *name, Oid schema);

typedef struct Known
{
	Finder finder;
	const char *schema;
	const char *name;
	Oid oid;
} Known;

static Known known[32];
static size_t known_count;
static uint64 invalidations;

static void
forget_all(Datum argument, Oid relation)
{
	known_count = 0;
	invalidations++;
}

static Oid
look_up(Finder finder, const char *schema, const char *name)
{
	static bool watching;

	if (!watching)
		CacheRegisterRelcacheCallback(forget_all, 0);
	watching = true;

	uint64 before = invalidations;
	Oid oid = finder(name, get_namespace_oid(schema, false));

	if (!OidIsValid(oid))
		elog(ERROR, "%s.%s does not exist", schema, name);
	if (invalidations == before && known_count < lengthof(known))
		known[known_count++] = (Known){finder, schema, name, oid};
	return oid;
}

static Oid
recall(Finder finder, const char *schema, const char *name)
{
	for (const Known *at = known; at < known + known_count; at++)
	{
		if (at->finder == finder && at->name[0] == name[0] && strcmp(at->name, name) == 0 &&
			strcmp(at->schema, schema) == 0)
			return at->oid;
	}
	return look_up(finder, schema, name);
}

Oid
relation_oid(const char *schema, const char *name)
{
	return recall(get_relname_relid, schema, name);
}

static Oid
find_type(const char *name, Oid schema)
{
	return GetSysCacheOid2(TYPENAMENSP, Anum_pg_type_oid, CStringGetDatum(name),
						   ObjectIdGetDatum(schema));
}

Oid
extension_type(const char *name)
{
	return recall(find_type, "epp", name);
}

int64
sequence_next(const char *schema, const char *name)
{
	return nextval_internal(relation_oid(schema, name), false);
}
