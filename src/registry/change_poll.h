/*
 * Messages about what an operator has done to an object (RFC 8590).
 */
#ifndef EPP_REGISTRY_CHANGE_POLL_H
#define EPP_REGISTRY_CHANGE_POLL_H

#include "registry/object.h"

#define CHANGE_POLL_URI "urn:ietf:params:xml:ns:changePoll-1.0"

/* Sends a registrar the object as it is now. */
extern void change_poll_updated(const Object *object, const char *registrar);

/* Sends its sponsor the object as it was. Call it while the object still has its links. */
extern void change_poll_purged(const Object *object);

#endif
