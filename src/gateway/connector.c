/*
 * Opens database connections without blocking the event loop.
 *
 * This is the one use of a thread. libpq's own asynchronous connect blocks on DNS and ignores
 * connect_timeout, so it would never pass from a dead host to the next in a list.
 */
#include "connector.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "common.h"
#include "options.h"

static ConnectorDone report;
static bool under_way;
static pthread_t thread;
static int wakeup[2];

/* The thread's own, until it is joined. */
static char failure[REASON_SIZE];

/* A notice could quote a frame. */
static void
ignore_notice(void *argument, const char *message)
{
}

static PGconn *
connect_to_database(void)
{
	/* --db comes last, and so overrides the rest. A dead server is noticed within a minute. */
	const char *const settings[][2] = {
		{"fallback_application_name", PROGRAM},
		{"target_session_attrs", "read-write"},
		{"connect_timeout", "5"},
		{"keepalives_idle", "30"},
		{"keepalives_interval", "10"},
		{"tcp_user_timeout", "60000"},
		{"dbname", options.db},
	};
	enum
	{
		COUNT = sizeof(settings) / sizeof(settings[0])
	};
	const char *keywords[COUNT + 1] = {NULL};
	const char *values[COUNT + 1] = {NULL};

	for (int i = 0; i < COUNT; i++)
	{
		keywords[i] = settings[i][0];
		values[i] = settings[i][1];
	}
	return PQconnectdbParams(keywords, values, true);
}

/* Finds a missing extension or grant before a client does, and has the library loaded. */
static bool
has_registry(PGconn *connection)
{
	PGresult *result = PQexec(connection, "SELECT epp.greeting()");
	const char *message = PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY);
	bool works = PQresultStatus(result) == PGRES_TUPLES_OK;

	if (!works)
		snprintf(failure, sizeof(failure),
				 "%s (the database needs epp_ext, and role \"%s\" needs epp.grant_gateway)",
				 message != NULL ? message : PQerrorMessage(connection), PQuser(connection));
	PQclear(result);
	return works;
}

static void *
attempt(void *argument)
{
	PGconn *connection = connect_to_database();

	PQsetNoticeProcessor(connection, ignore_notice, NULL);
	snprintf(failure, sizeof(failure), "%s", PQerrorMessage(connection));
	if (PQstatus(connection) != CONNECTION_OK || !has_registry(connection))
	{
		PQfinish(connection);
		connection = NULL;
	}
	if (write(wakeup[1], "", 1) != 1)
		fatal("cannot write to a pipe: %s", strerror(errno));
	return connection;
}

static void
on_attempt_ended(evutil_socket_t fd, short what, void *argument)
{
	void *connection = NULL;
	char byte;

	if (read(fd, &byte, 1) != 1)
		return;
	pthread_join(thread, &connection);
	under_way = false;
	report(connection, connection == NULL ? failure : NULL);
}

/* As for psql, anything but settings or a URI is the name of a database. */
static void
check_syntax(const char *conninfo)
{
	PQconninfoOption *parsed;

	if (strchr(conninfo, '=') == NULL && strstr(conninfo, "://") == NULL)
		return;

	/* libpq's complaint is not shown, as it may quote the password. */
	parsed = PQconninfoParse(conninfo, NULL);
	if (parsed == NULL)
		fatal("--db is not a valid connection string, such as \"dbname=registry user=gateway\"");
	PQconninfoFree(parsed);
}

void
connector_init(ConnectorDone done)
{
	static struct event *ended;

	check_syntax(options.db);
	if (pipe(wakeup) != 0)
		fatal("cannot create a pipe: %s", strerror(errno));
	report = done;
	ended = checked(event_new(event_loop, wakeup[0], EV_READ | EV_PERSIST, on_attempt_ended, NULL));
	event_add(ended, NULL);
}

void
connector_start(void)
{
	int error;

	if (under_way)
		return;
	error = pthread_create(&thread, NULL, attempt, NULL);
	if (error == 0)
		under_way = true;
	else
		report(NULL, strerror(error));
}
