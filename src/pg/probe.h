/*
 * Index look-ups without the executor, for what every check asks about every name.
 *
 * A probe checks no privilege and locks no row that it only reads. It sees what a query would see
 * at the moment of its first look-up.
 */
#ifndef EPP_PG_PROBE_H
#define EPP_PG_PROBE_H

#include "pg/sieve.h"

typedef struct Probe Probe;

/* The index is a B-tree whose first column is text or epp.domain_name. Pass literals. */
extern Probe *probe_open(const char *schema, const char *index);

/* For a list that lacks most of the names that are asked of it. */
extern Probe *probe_open_sieved(const char *schema, const char *index, Sieve *sieve);

/* For a row that is to be given to probe_update(). */
extern Probe *probe_open_for_update(const char *schema, const char *index);

/* A row of the table with that key, or NULL. It lasts until the probe is next used. */
extern const Row *probe_find(Probe *probe, const char *key);

/* After a row was found, the next with the same key, or NULL. */
extern const Row *probe_next(Probe *probe);

/* Whether the table has the key. As an index-only scan does, it seldom reads the row. */
extern bool probe_has(Probe *probe, const char *key);

/*
 * Sets a column of the row last found, which must be part of no key, and waits for the row's lock
 * if need be. It changes nothing and returns false if another transaction has changed the row, or
 * if the table has triggers, checks or the like: the caller then runs an UPDATE.
 */
extern bool probe_update(Probe *probe, const char *column, Value value);

extern void probe_close(Probe *probe);

#endif
