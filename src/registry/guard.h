/*
 * The invariants of the registry's rows, which the triggers named "guard" hold.
 */
#ifndef EPP_REGISTRY_GUARD_H
#define EPP_REGISTRY_GUARD_H

#include "registry/domain.h"

#define GUARD_TRIGGER "guard"

/* Refuses what that trigger would, for a caller that is about to insert the domain's row. */
extern void guard_new_domain(const Domain *domain);

#endif
