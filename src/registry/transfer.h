/*
 * Transfers of domains and contacts (RFC 5730, sections 2.9.2.4 and 2.9.3.4).
 */
#ifndef EPP_REGISTRY_TRANSFER_H
#define EPP_REGISTRY_TRANSFER_H

#include "registry/object.h"

#define TRANSFER_PENDING "pending"
#define TRANSFER_SERVER_CANCELLED "serverCancelled"

static inline bool
transfer_is_pending(const Object *object)
{
	return text_is(object->transfer.status, TRANSFER_PENDING);
}

/* All five operations. */
extern void transfer_handle(const ObjectKind *kind, Command *command);

/* Approves the transfer of a locked object, dated when its wait ran out. */
extern void transfer_approve_unanswered(Object *object);

/* Tells both parties, and the services, that the operator has ended a pending transfer. */
extern void transfer_report_cancelled(const Object *before, TimestampTz at);

/* Refuses a Transfer that is incomplete, or at odds with the status pendingTransfer. */
extern void transfer_check(const Object *object);

#endif
