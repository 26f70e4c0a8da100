/*
 * A registrar's create, update or delete of an organization. It is apart from the Command because
 * the operator may approve it long after it was sent.
 */
#ifndef EPP_ORG_TRANSFORM_H
#define EPP_ORG_TRANSFORM_H

#include "org/org.h"
#include "protocol/command.h"

typedef struct Transform
{
	Verb verb;
	const char *id;
	const char *client;
	const Element *body;
	bool external;
	TimestampTz at;
} Transform;

/* `pending` is the status that the organization begins with, or NULL. */
extern void transform_create(const Transform *transform, const char *pending);

/* Takes every lock that the transform needs, in the order that avoids deadlocks. */
extern Org *transform_lock(const Transform *transform);

/* Checks and carries out an update or delete of an organization that is locked. */
extern void transform_apply(const Transform *transform, Org *org);

extern void transform_require_sponsor(const Transform *transform, const Org *org);

#endif
