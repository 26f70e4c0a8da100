/*
 * Conveniences for PostgreSQL's List.
 */
#ifndef EPP_PG_LIST_H
#define EPP_PG_LIST_H

#include "nodes/pg_list.h"

/* Runs the next statement with `Type *item` set to each element of a list without NULLs. */
#define for_each_item(Type, item, list)                                                            \
	for (Type *item = NULL, *item##_once = (Type *) 1; item##_once; item##_once = NULL)            \
		for (ForEachState item##_at = {(list), 0};                                                 \
			 item##_at.i < list_length(item##_at.l) &&                                             \
			 (item = (Type *) list_nth(item##_at.l, item##_at.i)) != NULL;                         \
			 item##_at.i++)

static inline bool
list_has_string(const List *strings, const char *wanted)
{
	for_each_item(const char, string, strings)
	{
		if (strcmp(string, wanted) == 0)
			return true;
	}
	return false;
}

/* A new list, with all but that string. */
static inline List *
list_without_string(const List *strings, const char *unwanted)
{
	List *kept = NIL;

	for_each_item(char, string, strings)
	{
		if (strcmp(string, unwanted) != 0)
			kept = lappend(kept, string);
	}
	return kept;
}

#endif
