/*
 * What differs between PostgreSQL 15 and 18. Include it after postgres.h.
 */
#ifndef EPP_PG_COMPAT_H
#define EPP_PG_COMPAT_H

#if PG_VERSION_NUM < 150001
#error "epp_ext needs PostgreSQL 15.1 or later"
#endif

#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#else
/* Before 16 a type's input function cannot report an error without raising it. */
#define ereturn(context, dummy_value, ...) ereport(ERROR, __VA_ARGS__)
#endif

/* Before 16 the memory of settings is malloc's. */
#if PG_VERSION_NUM < 160000
#define guc_strdup(level, text) strdup(text)
#define guc_free(pointer) free(pointer)
#endif

/* From 16 it wants a place for the details of a fault. */
#if PG_VERSION_NUM >= 160000
#define decode_date_time(...) DecodeDateTime(__VA_ARGS__, &(DateTimeErrorExtra){0})
#else
#define decode_date_time(...) DecodeDateTime(__VA_ARGS__)
#endif

/* From 16 an update may need new entries in the summarizing indexes alone. */
#if PG_VERSION_NUM >= 160000
#define IndexesToUpdate TU_UpdateIndexes
#define NO_INDEXES TU_None
#define index_updated_row(target, slot, state, which)                                              \
	ExecInsertIndexTuples(target, slot, state, true, false, NULL, NIL, (which) == TU_Summarizing)
#else
#define IndexesToUpdate bool
#define NO_INDEXES false
#define index_updated_row(target, slot, state, which)                                              \
	ExecInsertIndexTuples(target, slot, state, true, false, NULL, NIL)
#endif

/* From 18 a scan can count its searches, for EXPLAIN. */
#if PG_VERSION_NUM >= 180000
#define index_begin_keyed_scan(table, index, snapshot, keys)                                       \
	index_beginscan(table, index, snapshot, NULL, keys, 0)
#else
#define index_begin_keyed_scan(table, index, snapshot, keys)                                       \
	index_beginscan(table, index, snapshot, keys, 0)
#endif

#endif
