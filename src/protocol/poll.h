/*
 * The poll queue (RFC 5730, section 2.9.2.3).
 */
#ifndef EPP_PROTOCOL_POLL_H
#define EPP_PROTOCOL_POLL_H

#include "utils/jsonb.h"

#include "protocol/service.h"

typedef struct PollMessage
{
	const char *text;
	TimestampTz at;

	/* Either XML from a writer, for a message that has one version... */
	const char *data;
	const char *extension;

	/* ...or the name of a service, whose write_poll makes the XML when the message is read. */
	const char *service;
	Jsonb *snapshot; /* stored once, however many registrars get the message */
} PollMessage;

/* Returns the msgID. */
extern int64 poll_queue(const char *registrar, const PollMessage *message);

/*
 * Queues a message for many registrars in one statement. `registrars` is a text array, and
 * `payloads` is NULL or a jsonb array with what differs for each of them.
 */
extern void poll_queue_many(Value registrars, Value payloads, const PollMessage *message);

extern void poll_handle(Command *command);

/* Sums up the rows that count a registrar's queue, as after deleting many messages. */
extern void poll_fold_tally(const char *registrar);

extern const Service poll_service;

#endif
