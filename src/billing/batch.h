/*
 * Work that may move the money of several registrars, or lock more objects after moving some.
 */
#ifndef EPP_BILLING_BATCH_H
#define EPP_BILLING_BATCH_H

/*
 * Runs work, whose ledger rows are written at once but reach the balances only at its end, in the
 * order of the registrars' ids. So accounts are locked last and in one order. Batches nest, and the
 * outermost settles. A charge that is held to the credit limit cannot wait, and is not deferred.
 */
extern void billing_batch(void (*work)(void *), void *argument);

#endif
