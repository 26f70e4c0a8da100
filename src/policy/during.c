/*
 * Reading a tstzrange.
 */
#include "postgres.h"

#include "utils/rangetypes.h"
#include "utils/timestamp.h"
#include "utils/typcache.h"

#include "policy/during.h"

/* Time moves in whole microseconds, so a bound that is left out is its neighbour included. */
static TimestampTz
included_bound(const RangeBound *bound)
{
	if (bound->infinite)
		return bound->lower ? DT_NOBEGIN : DT_NOEND;

	TimestampTz time = DatumGetTimestampTz(bound->val);
	if (bound->inclusive || TIMESTAMP_NOT_FINITE(time))
		return time;
	return bound->lower ? time + 1 : time - 1;
}

During
row_during(const Row *row, const char *column)
{
	RangeBound lower;
	RangeBound upper;
	bool empty;

	range_deserialize(lookup_type_cache(TSTZRANGEOID, TYPECACHE_RANGE_INFO),
					  row_varlena(row, column), &lower, &upper, &empty);
	if (empty)
		return (During){DT_NOEND, DT_NOBEGIN};
	return (During){included_bound(&lower), included_bound(&upper)};
}
