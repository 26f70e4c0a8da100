/*
 * The extension's own tables, indexes, sequences and types, by name. Pass literals, since
 * the names are kept.
 */
#ifndef EPP_PG_CATALOG_H
#define EPP_PG_CATALOG_H

/* It takes no lock. */
extern Oid relation_oid(const char *schema, const char *name);

/* A type in schema epp. Its OID changes when the extension is created again. */
extern Oid extension_type(const char *name);

/* The sequence's next value, whatever the caller's rights. */
extern int64 sequence_next(const char *schema, const char *name);

#endif
