/* A session in the registry: all the SQL that a client causes. */
#include "session.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common.h"
#include "pool.h"

#define UUID_SIZE 37

/* The code of a successful login (RFC 5730 section 3). */
#define COMPLETED 1000

/* Results are binary, so that no encoding touches a frame; the text of a number is the same. */
#define OPEN_SQL                                                                                   \
	"SELECT epp.greeting()::bytea, NULL, "                                                         \
	"epp.session_open(pg_catalog.decode($1, 'hex'), $2::inet)::text"
#define EXECUTE_SQL                                                                                \
	"SELECT answer::bytea, epp.result_code(answer)::text "                                         \
	"FROM epp.session_execute($1::uuid, $2::bytea) AS answer"
#define REGISTRAR_SQL "SELECT epp.session_registrar($1::uuid)"
#define CLOSE_SQL "SELECT epp.session_close($1::uuid)"

enum
{
	FRAME_COLUMN,
	CODE_COLUMN,
	ID_COLUMN,
};

struct Session
{
	char id[UUID_SIZE]; /* empty until opened; whoever knows it can act as the registrar */
	char *registrar;
	Peer peer;
	void *owner;
	SessionDone done;
	bool busy;
	Job job;
	PGresult *login_answer; /* held back while the registrar is looked up */
};

static void
submit(Session *session, Party party, JobDone done)
{
	Job *job = &session->job;

	job->party = party;
	job->name = party == PARTY_REGISTRAR ? session->registrar
				: party == PARTY_GUEST   ? session->peer.network
										 : "";
	job->done = done;
	job->owner = session;
	session->busy = true;
	pool_submit(job);
}

static int
result_code(const PGresult *result)
{
	return (int) strtol(PQgetvalue(result, 0, CODE_COLUMN), NULL, 10);
}

/* The owner may close the session, which must not be touched afterwards. */
static void
deliver(Session *session, const PGresult *result, const char *failure)
{
	Answer answer;

	session->busy = false;
	if (failure != NULL)
	{
		session->done(session->owner, NULL, failure);
		return;
	}
	answer.frame = PQgetvalue(result, 0, FRAME_COLUMN);
	answer.size = PQgetlength(result, 0, FRAME_COLUMN);
	answer.code = result_code(result);
	session->done(session->owner, &answer, NULL);
}

static void
on_opened(void *owner, const PGresult *result, const char *failure)
{
	Session *session = owner;

	if (failure == NULL)
		snprintf(session->id, sizeof(session->id), "%s", PQgetvalue(result, 0, ID_COLUMN));
	deliver(session, result, failure);
}

Session *
session_open(const Peer *peer, const char *fingerprint, void *owner, SessionDone done)
{
	Session *session = checked(calloc(1, sizeof(Session)));

	session->peer = *peer;
	session->owner = owner;
	session->done = done;
	session->job = (Job){
		.sql = OPEN_SQL,
		.parameter_count = 2,
		.values = {fingerprint[0] != '\0' ? fingerprint : NULL, session->peer.address},
	};
	submit(session, PARTY_GUEST, on_opened);
	return session;
}

static void
on_identified(void *owner, const PGresult *result, const char *failure)
{
	Session *session = owner;
	PGresult *login_answer = session->login_answer;

	session->login_answer = NULL;
	if (failure == NULL && !PQgetisnull(result, 0, 0))
		session->registrar = checked(strdup(PQgetvalue(result, 0, 0)));
	deliver(session, login_answer, failure);
	PQclear(login_answer);
}

/* The registry says who has logged in, so the gateway never has to read a frame. */
static void
on_executed(void *owner, const PGresult *result, const char *failure)
{
	Session *session = owner;

	if (failure != NULL || session->registrar != NULL || result_code(result) != COMPLETED)
	{
		deliver(session, result, failure);
		return;
	}
	session->login_answer = checked(PQcopyResult(result, PG_COPYRES_ATTRS | PG_COPYRES_TUPLES));
	session->job = (Job){.sql = REGISTRAR_SQL, .parameter_count = 1, .values = {session->id}};
	submit(session, PARTY_GATEWAY, on_identified);
}

void
session_execute(Session *session, const char *frame, int size)
{
	session->job = (Job){
		.sql = EXECUTE_SQL,
		.parameter_count = 2,
		.values = {session->id, frame},
		.lengths = {0, size},
		.binary = {false, true},
		.is_command = true,
	};
	submit(session, session->registrar != NULL ? PARTY_REGISTRAR : PARTY_GUEST, on_executed);
}

const char *
session_registrar(const Session *session)
{
	return session->registrar;
}

bool
session_is_busy(const Session *session)
{
	return session->busy;
}

bool
session_interrupt(Session *session)
{
	if (session->busy && session->job.party == PARTY_GUEST && pool_withdraw(&session->job))
		session->busy = false;
	return !session->busy;
}

static void
on_closed(void *owner, const PGresult *result, const char *failure)
{
	Session *session = owner;

	if (failure != NULL)
		log_line("%s: cannot close its session: %s", session->peer.endpoint, failure);
	free(session->registrar);
	free(session);
}

void
session_close(Session *session)
{
	if (session->id[0] == '\0')
	{
		on_closed(session, NULL, NULL);
		return;
	}
	session->job = (Job){.sql = CLOSE_SQL, .parameter_count = 1, .values = {session->id}};
	submit(session, PARTY_GATEWAY, on_closed);
}
