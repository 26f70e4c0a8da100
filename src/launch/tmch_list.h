/*
 * Reading the Clearinghouse's lists (RFC 9361, sections 6.1 and 6.2). It needs no database.
 */
#ifndef EPP_LAUNCH_TMCH_LIST_H
#define EPP_LAUNCH_TMCH_LIST_H

#include "pg/clock.h"
#include "pg/list.h"
#include "pg/text.h"

#define TMCH_LIST_MAX_MIB 256
#define TMCH_LIST_MAX_ROWS 2000000

typedef struct ListEntry
{
	const char *item;       /* a label in lower case, or an SMD id */
	const char *lookup_key; /* NULL in a revocation list */
	TimestampTz listed_at;
	int line;
} ListEntry;

typedef struct TmchList
{
	TimestampTz created_at;
	List *entries; /* of ListEntry, in the order of their items and each item once */
} TmchList;

/* A malformed file raises a class 22 error that names the line. */
extern TmchList *tmch_parse_dnl(Bytes file);
extern TmchList *tmch_parse_smdrl(Bytes file);

#endif
