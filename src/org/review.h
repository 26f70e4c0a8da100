/*
 * Offline review (RFC 8543, section 4.3).
 */
#ifndef EPP_ORG_REVIEW_H
#define EPP_ORG_REVIEW_H

#include "org/transform.h"

/* Checks a transform, and leaves it to wait for the operator. */
extern void review_begin(const Transform *transform, Command *command);

/* The status that shows the action for which a locked organization waits, or NULL. */
extern const char *review_status(const char *id);

/* Settles any action of an organization that is being deleted. */
extern void review_end(const char *id);

extern void org_write_verdict(Command *command, const Row *message);

#endif
