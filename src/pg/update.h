/*
 * Changing one column of a row that has just been read, without setting up a plan. Modules reach
 * it through probe_update().
 */
#ifndef EPP_PG_UPDATE_H
#define EPP_PG_UPDATE_H

#include "executor/tuptable.h"
#include "utils/relcache.h"
#include "utils/snapshot.h"

#include "pg/value.h"

/* The caller has locked the table for writing, and read the row under that snapshot. */
extern bool update_column(Relation table, TupleTableSlot *old, Snapshot snapshot,
						  const char *column, Value value);

#endif
