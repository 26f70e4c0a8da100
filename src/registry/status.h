/*
 * The statuses of domains, hosts and contacts (section 2.3 of RFC 5731 and 5732, 2.2 of RFC 5733).
 */
#ifndef EPP_REGISTRY_STATUS_H
#define EPP_REGISTRY_STATUS_H

#include "registry/object.h"

#define PENDING_DELETE "pendingDelete"
#define PENDING_TRANSFER "pendingTransfer"

static inline bool
status_has(const Object *object, const char *status)
{
	return list_has_string(object->statuses, status);
}

extern void status_set(Object *object, const char *status);
extern void status_clear(Object *object, const char *status);

/* Its one status that begins with "pending", or NULL. */
extern const char *status_pending(const Object *object);

/* Refuses with 2304 if it has the status. */
extern void status_forbid(const Object *object, const char *status);

/* Refuses with 2304 if a lock or a pending action forbids a delete, renew, transfer or update. */
extern void status_permit(const Object *object, Verb verb);

/* Applies the statuses in the <rem> and <add> of an update, if its own statuses allow an update. */
extern void statuses_update(Object *object, const Command *command);

/* Drops repeats, and the notes of statuses that are not set. */
extern void statuses_tidy(Object *object);

/* Refuses what is derived or unknown, and combinations that the RFCs forbid. */
extern void statuses_check(const Object *object);

/* Writes those that are set and one that is derived, which may be NULL. */
extern void statuses_write(XmlWriter *out, const Object *object, const char *derived);

#endif
