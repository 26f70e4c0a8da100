/*
 * Work that may move the money of several registrars, or lock more objects after moving some.
 */
#ifndef EPP_BILLING_BATCH_H
#define EPP_BILLING_BATCH_H

/*
 * Runs work, whose ledger rows are written at once but reach the balances only at its end, in the
 * order of the registrars' ids. So accounts are locked last and in one order, and that is also when
 * a credit limit refuses. Batches nest, and the outermost settles.
 */
extern void billing_batch(void (*work)(void *), void *argument);

#endif
