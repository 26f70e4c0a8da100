/*
 * Hosts (RFC 5732). One in a built-in zone is subordinate to a domain, and has that domain's
 * sponsor; any other is external, and has no address.
 */
#ifndef EPP_REGISTRY_HOST_H
#define EPP_REGISTRY_HOST_H

#include "registry/object.h"

typedef struct Host
{
	Object object;
	const char *domain; /* NULL if it is external */
	List *addresses;
} Host;

extern const ObjectKind host_kind;

/*
 * Locks the domain that a host of this name would lie under, and returns its name, or NULL for an
 * external host. It refuses a domain that is absent, deleted or another registrar's.
 */
extern const char *host_lock_domain(const char *name, const char *registrar);

/* Refuses a locked host that would serve the domain that it lies under without an address. */
extern void host_require_glue(const char *name, const char *domain);

/* Refuses the loss of a locked host's last address while it serves the domain it lies under. */
extern void host_keep_glue(const Host *before, const Host *after);

#endif
