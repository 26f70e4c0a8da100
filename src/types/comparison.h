/*
 * The seven functions of a B-tree operator class, from one expression that orders two arguments.
 */
#ifndef EPP_TYPES_COMPARISON_H
#define EPP_TYPES_COMPARISON_H

#include "fmgr.h"

#define DEFINE_FUNCTION(name, result)                                                              \
	PG_FUNCTION_INFO_V1(name);                                                                     \
	Datum name(PG_FUNCTION_ARGS)                                                                   \
	{                                                                                              \
		return result;                                                                             \
	}

#define DEFINE_COMPARISONS(prefix, order)                                                          \
	DEFINE_FUNCTION(prefix##_cmp, Int32GetDatum(order))                                            \
	DEFINE_FUNCTION(prefix##_eq, BoolGetDatum((order) == 0))                                       \
	DEFINE_FUNCTION(prefix##_ne, BoolGetDatum((order) != 0))                                       \
	DEFINE_FUNCTION(prefix##_lt, BoolGetDatum((order) < 0))                                        \
	DEFINE_FUNCTION(prefix##_le, BoolGetDatum((order) <= 0))                                       \
	DEFINE_FUNCTION(prefix##_gt, BoolGetDatum((order) > 0))                                        \
	DEFINE_FUNCTION(prefix##_ge, BoolGetDatum((order) >= 0))

#endif
