/*
 * Registrars' balances, each the sum of a ledger.
 */
#ifndef EPP_BILLING_ACCOUNT_H
#define EPP_BILLING_ACCOUNT_H

#include "policy/registrar.h"

/* It counts what a batch in progress has yet to settle, and writes nothing. */
extern Numeric account_balance(const Registrar *registrar);

/* Refuses with 2104 if the balance could not bear a cost. It writes and locks nothing. */
extern void account_require_credit(const Registrar *registrar, Numeric cost);

/*
 * For the ledger, which calls it with every amount that it writes. A limited movement is refused
 * with 2104 if it lowers the balance, all told, to beyond the credit limit.
 */
extern void account_move(const Registrar *registrar, Numeric amount, bool limited);

#endif
