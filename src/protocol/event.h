/*
 * What happens to a domain, host or contact. Handlers, due work, triggers and a registry with
 * tables of its own all announce it here, once the change itself is made, and every service hears
 * it in the order of the table.
 */
#ifndef EPP_PROTOCOL_EVENT_H
#define EPP_PROTOCOL_EVENT_H

#include "protocol/command.h"

typedef enum EventKind
{
	EVENT_CREATED, /* with `application`: by the allocation of that application */
	EVENT_UPDATED,
	EVENT_RENAMED,
	EVENT_RENEWED,
	EVENT_AUTO_RENEWED,
	EVENT_DELETED, /* by its sponsor; EVENT_PURGED follows at once if nothing of it remains */
	EVENT_RESTORE_REQUESTED,
	EVENT_RESTORED,
	EVENT_PURGED, /* it is gone, however that came about */
	EVENT_TRANSFER_REQUESTED,
	EVENT_TRANSFER_APPROVED,
	EVENT_TRANSFER_CANCELLED, /* or rejected */
	EVENT_MOVED,              /* to another sponsor, by the operator and without a transfer */

	/* Of an application or a pending registration. Its allocation is EVENT_CREATED. */
	EVENT_APPLIED,
	EVENT_APPLICATION_UPDATED,
	EVENT_APPLICATION_ENDED /* rejected or withdrawn */
} EventKind;

typedef struct Event
{
	EventKind kind;
	const char *object; /* "domain", "host" or "contact" */
	const char *id;
	const char *old_id; /* before a rename */
	const char *application;
	TimestampTz at; /* when it fell due, which may be before now */

	/*
	 * The sponsor; in a transfer or a move, the gaining registrar. A registry with tables of its
	 * own need not tell it for a purge or the end of a transfer, and then it is NULL.
	 */
	const char *registrar;

	Period period;          /* what a create, renewal or transfer adds, where that is known */
	TimestampTz old_expiry; /* before a renewal or transfer of a built-in domain, else NO_TIME */
	Command *command;       /* the command that caused it, if one did */
} Event;

/* An event with the rest absent, for the caller to fill in. */
extern Event event_new(EventKind kind, const char *object, const char *id, TimestampTz at);

/* An event with the command's object, time, client, period and application. */
extern Event event_of_command(EventKind kind, Command *command);

extern void event_announce(const Event *event);

#endif
