/*
 * Names in a launch: a lock on each, and the application or registration by which it is held.
 *
 * The lock is a row, and not an advisory lock, so that a transaction can take any number, and so
 * that one whose snapshot is too old to see its rivals fails with a serialization error. The
 * row therefore lasts while the name has open applications or is held.
 */
#ifndef EPP_LAUNCH_HOLDING_H
#define EPP_LAUNCH_HOLDING_H

#include "launch/application.h"
#include "protocol/event.h"

/* Taken by whatever applies for a name, allocates it, or registers it beside those. */
extern void holding_lock(const char *name);

/* Drops a row that is no longer needed. Others still wait for the end of the transaction. */
extern void holding_release(const char *name);

/* Whether the name's present registration came from a launch. */
extern bool holding_exists(const char *name);

/* Records that a locked name was allocated. */
extern void holding_begin(const char *name, const char *application, const char *sponsor);

/* What the name's present registration came from, and who sponsors it now; else NULL. */
extern Application *holding_find(const char *name, const char **sponsor);

/* Forgets it. The row of epp.application stays, for the reports. */
extern void holding_end(const char *name);

/* Follows a domain to its new sponsor. */
extern void holding_follow_transfer(const Event *event);

#endif
