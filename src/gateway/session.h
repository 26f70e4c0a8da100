/* A session in the registry: all the SQL that a client causes. */
#ifndef GATEWAY_SESSION_H
#define GATEWAY_SESSION_H

#include "job.h"
#include "peer.h"

typedef struct Answer
{
	const char *frame;
	int size;
	int code; /* 0 for a greeting */
} Answer;

/* Gets an answer that lasts for the call, or else NULL and a failure. */
typedef void (*SessionDone)(void *owner, const Answer *answer, const char *failure);

typedef struct Session Session;

/* Answers with the greeting. `fingerprint` may be empty, and must last until `done`. */
Session *session_open(const Peer *peer, const char *fingerprint, void *owner, SessionDone done);

/* Calls the same `done`. The frame must last until then. */
void session_execute(Session *session, const char *frame, int size);

/* NULL before a login. */
const char *session_registrar(const Session *session);

/* Whether `done` is still to come. A busy session can neither execute nor close. */
bool session_is_busy(const Session *session);

/* Makes a session that has not logged in ready to close, unless its statement has started. */
bool session_interrupt(Session *session);

/* Gives up the session, and ends it in the database. */
void session_close(Session *session);

#endif
