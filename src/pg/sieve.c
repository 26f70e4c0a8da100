/*
 * A Bloom filter with one hash. PostgreSQL's own takes at least a megabyte, even for ten names.
 */
#include "postgres.h"

#include "common/hashfn.h"
#include "port/pg_bitutils.h"
#include "utils/memutils.h"

#include "pg/sieve.h"

/* A longer list gets no filter, which keeps each within a megabyte. */
#define MAX_NAMES 250000
#define BITS_PER_NAME 32

/* Reading a few rows for the filter costs about as much as one probe. */
#define ROWS_PER_PROBE 4
#define MIN_PROBES 500

struct Mesh
{
	Sieve *sieve;
	int64 probes;
	bool tried;
	uint8 *bits; /* NULL lets every name through */
	uint32 mask;
};

void *
sieve_new_mesh(const char *key)
{
	return palloc0(sizeof(Mesh));
}

Mesh *
sieve_mesh(Sieve *sieve)
{
	Mesh *mesh = unconstify(void *, cache_get(&sieve->cache, ""));

	mesh->sieve = sieve;
	return mesh;
}

bool
mesh_may_hold(const Mesh *mesh, const char *name)
{
	if (mesh->bits == NULL)
		return true;

	/* This is what hashtext() gives under a deterministic collation. */
	uint32 bit = hash_bytes((const unsigned char *) name, (int) strlen(name)) & mesh->mask;

	return (mesh->bits[bit / 8] & (1 << bit % 8)) != 0;
}

static void
weave(Mesh *mesh)
{
	Row *row = query_row(&mesh->sieve->hashes, VALUE_LIST(val_int8(MAX_NAMES + 1)));
	Datum *hashes;
	int count = row_elements(row, "hashes", &hashes);

	if (count > MAX_NAMES)
		return;

	uint32 size = pg_nextpower2_32(Max(count, 1) * BITS_PER_NAME);

	mesh->mask = size - 1;
	mesh->bits = MemoryContextAllocZero(GetMemoryChunkContext(mesh), size / 8);
	for (int i = 0; i < count; i++)
	{
		uint32 bit = DatumGetUInt32(hashes[i]) & mesh->mask;

		mesh->bits[bit / 8] |= 1 << bit % 8;
	}
}

void
mesh_count_probe(Mesh *mesh, double table_rows)
{
	if (mesh->tried || table_rows > MAX_NAMES ||
		(double) ++mesh->probes < MIN_PROBES + table_rows / ROWS_PER_PROBE)
		return;

	mesh->tried = true;
	weave(mesh);
}
