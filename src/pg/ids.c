/*
 * Random identifiers.
 */
#include "postgres.h"

#include "common/pg_prng.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/guc.h"
#include "utils/uuid.h"

#include "pg/ids.h"

#define NO_SEED (-1)
#define TRANSACTION_RANDOM_BYTES 12

static int seed = NO_SEED;
static pg_prng_state series;

static void
assign_seed(int value, void *extra)
{
	pg_prng_seed(&series, value);
}

void
ids_define_settings(void)
{
	DefineCustomIntVariable("epp_ext.id_seed", "Makes random ids follow a fixed series, for tests.",
							"-1 keeps them random.", &seed, NO_SEED, NO_SEED, PG_INT32_MAX,
							PGC_SUSET, 0, NULL, assign_seed, NULL);
}

static void
fill_randomly(unsigned char *bytes, size_t count)
{
	if (seed != NO_SEED)
	{
		for (size_t i = 0; i < count; i++)
			bytes[i] = (unsigned char) pg_prng_uint32(&series);
	}
	else if (!pg_strong_random(bytes, count))
		elog(ERROR, "could not generate random values");
}

char *
id_new_uuid(void)
{
	pg_uuid_t uuid;

	/* RFC 9562, section 5.4 */
	fill_randomly(uuid.data, UUID_LEN);
	uuid.data[6] = (uuid.data[6] & 0x0f) | 0x40;
	uuid.data[8] = (uuid.data[8] & 0x3f) | 0x80;
	return DatumGetCString(DirectFunctionCall1(uuid_out, UUIDPGetDatum(&uuid)));
}

/*
 * A backend draws a random number once and counts on from it, which is far cheaper than drawing
 * for each command.
 */
char *
id_new_transaction(void)
{
	static unsigned char number[TRANSACTION_RANDOM_BYTES];
	static int drawn_by;
	char *id = palloc(2 * sizeof(number) + 1);

	if (seed != NO_SEED || drawn_by != MyProcPid)
	{
		fill_randomly(number, sizeof(number));
		drawn_by = seed == NO_SEED ? MyProcPid : 0;
	}
	for (int i = sizeof(number) - 1; i >= 0; i--)
	{
		if (++number[i] != 0)
			break;
	}
	id[hex_encode((const char *) number, sizeof(number), id)] = '\0';
	return id;
}
