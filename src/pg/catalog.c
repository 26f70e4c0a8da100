/*
 * The extension's own relations. Every command names several, so their OIDs are remembered until
 * any relation changes.
 */
#include "postgres.h"

#include "catalog/namespace.h"
#include "commands/sequence.h"
#include "utils/inval.h"
#include "utils/lsyscache.h"

#include "pg/relation.h"

static struct
{
	const char *schema;
	const char *name;
	Oid oid;
} known[32];

static size_t known_count;
static uint64 invalidations;

static void
forget_all(Datum argument, Oid relation)
{
	known_count = 0;
	invalidations++;
}

static Oid
look_up(const char *schema, const char *name)
{
	static bool watching;

	if (!watching)
		CacheRegisterRelcacheCallback(forget_all, 0);
	watching = true;

	uint64 before = invalidations;
	Oid oid = get_relname_relid(name, get_namespace_oid(schema, false));

	if (!OidIsValid(oid))
		elog(ERROR, "relation %s.%s does not exist", schema, name);
	if (invalidations == before && known_count < lengthof(known))
	{
		known[known_count].schema = schema;
		known[known_count].name = name;
		known[known_count++].oid = oid;
	}
	return oid;
}

Oid
relation_oid(const char *schema, const char *name)
{
	for (size_t i = 0; i < known_count; i++)
	{
		if (strcmp(known[i].name, name) == 0 && strcmp(known[i].schema, schema) == 0)
			return known[i].oid;
	}
	return look_up(schema, name);
}

int64
sequence_next(const char *schema, const char *name)
{
	return nextval_internal(relation_oid(schema, name), false);
}
