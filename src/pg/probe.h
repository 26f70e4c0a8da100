/*
 * Index look-ups without the executor, for what every check asks about every name.
 *
 * A probe checks no privilege and takes no row lock. It sees what a query would see at the moment
 * of its first look-up.
 */
#ifndef EPP_PG_PROBE_H
#define EPP_PG_PROBE_H

#include "pg/sieve.h"

typedef struct Probe Probe;

/* The index is a B-tree whose first column is text or epp.domain_name. Pass literals. */
extern Probe *probe_open(const char *schema, const char *index);

/* For checks of a list that lacks most of the names asked. A command that writes asks the index. */
extern void probe_use_sieve(Probe *probe, Sieve *sieve);

/* A row of the table with that key, or NULL. It lasts until the probe is next used. */
extern const Row *probe_find(Probe *probe, const char *key);

/* After a row was found, the next with the same key, or NULL. */
extern const Row *probe_next(Probe *probe);

extern void probe_close(Probe *probe);

#endif
