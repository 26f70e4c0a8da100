/*
 * Keeping the zones and registrars in place while a transaction stores rows that name them.
 *
 * A foreign key does that by locking the row that it refers to. But all creates in a zone would
 * then share one row's lock, at the price of a query and a new multixact each. So they share one
 * lock in memory instead, and whatever removes or renames a zone or registrar takes it alone.
 */
#ifndef EPP_POLICY_PIN_H
#define EPP_POLICY_PIN_H

/* From now until the transaction ends, a zone or registrar that the caches have will stay. */
extern void pin_zones_and_registrars(void);

/* Waits for the transactions that have pinned them, and makes later ones wait for this one. */
extern void await_pins(void);

#endif
