/*
 * The extension's own tables, indexes and sequences, by name.
 */
#ifndef EPP_PG_RELATION_H
#define EPP_PG_RELATION_H

/* It takes no lock. Both names must last as long as the backend, as literals do. */
extern Oid relation_oid(const char *schema, const char *name);

/* The sequence's next value, whatever the caller's rights. */
extern int64 sequence_next(const char *schema, const char *name);

#endif
