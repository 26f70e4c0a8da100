/* The database connections that all clients share: keeping them open, and what is tried again. */
#include "pool.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backend.h"
#include "common.h"
#include "connector.h"
#include "options.h"
#include "queue.h"

#define MAX_ATTEMPTS 20
#define MAX_BACKOFF_DOUBLINGS 8

/* A client waits this long for a database that is down. */
#define OUTAGE_SECONDS 10

/* The pause after a failed connect: short in an outage, long if the server is merely full. */
#define RECONNECT_SECONDS 0.25
#define GROW_SECONDS 5

#define SERIALIZATION_FAILURE "40001"
#define DEADLOCK_DETECTED "40P01"

static Backend **backends;
static int backend_count;
static int job_count;
static bool abandoning;
static struct event *connect_timer;

/* The last complaint about the database, so that an outage is not logged at every attempt. */
static char trouble[REASON_SIZE];

/* The first idle connections are preferred, so that a light load keeps few caches warm. */
static void
dispatch(void)
{
	int idle = 0;

	for (int i = 0; i < backend_count; i++)
		idle += backend_is_idle(backends[i]);
	for (int i = 0; i < backend_count; i++)
	{
		Job *job;

		if (!backend_is_idle(backends[i]))
			continue;
		job = queue_take(backend_count, idle--);
		if (job == NULL)
			return;
		job->attempts++;
		backend_run(backends[i], job);
	}
}

static void
complete(Job *job, const PGresult *result, const char *failure)
{
	job_count--;
	job->done(job->owner, result, failure);
}

static void
fail_waiting(double queued_before, const char *failure)
{
	Job *job;

	while ((job = queue_find_overdue(queued_before)) != NULL)
	{
		queue_remove(job);
		complete(job, NULL, failure);
	}
}

static void
on_backoff_ended(evutil_socket_t fd, short what, void *argument)
{
	Job *job = argument;

	if (abandoning && job->party != PARTY_GATEWAY)
	{
		complete(job, NULL, "the gateway is stopping");
		return;
	}
	queue_add(job);
	dispatch();
}

/* The pause is random and grows, so that rivals do not meet again. */
static void
retry_or_fail(Job *job, const char *failure)
{
	int doublings = job->attempts < MAX_BACKOFF_DOUBLINGS ? job->attempts : MAX_BACKOFF_DOUBLINGS;
	struct timeval pause = {0, random() % (1000L << doublings)};

	if (job->attempts >= MAX_ATTEMPTS ||
		event_base_once(event_loop, -1, EV_TIMEOUT, on_backoff_ended, job, &pause) != 0)
		complete(job, NULL, failure);
}

static void
handle_error(Job *job, const PGresult *result)
{
	const char *state = PQresultErrorField(result, PG_DIAG_SQLSTATE);
	const char *message = PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY);
	char failure[REASON_SIZE];

	if (state == NULL)
	{
		complete(job, NULL, "unexpected answer from the database");
		return;
	}
	snprintf(failure, sizeof(failure), "database error %s: %s", state,
			 job->is_command || message == NULL ? "see the server's log" : message);

	/* These two were rolled back for certain, which is not true of all of their class. */
	if (strcmp(state, SERIALIZATION_FAILURE) == 0 || strcmp(state, DEADLOCK_DETECTED) == 0)
		retry_or_fail(job, failure);
	else
		complete(job, NULL, failure);
}

static void
on_finished(Backend *backend, Job *job, PGresult *result)
{
	queue_release(job);
	if (PQresultStatus(result) == PGRES_TUPLES_OK && PQntuples(result) == 1)
		complete(job, result, NULL);
	else
		handle_error(job, result);
	PQclear(result);
	dispatch();
}

static void
report_trouble(const char *context, const char *text)
{
	if (strcmp(trouble, text) == 0)
		return;
	snprintf(trouble, sizeof(trouble), "%s", text);
	log_line("%s%s", context, text);
}

static void
on_lost(Backend *backend, Job *job)
{
	int position = 0;

	while (backends[position] != backend)
		position++;
	backends[position] = backends[--backend_count];
	backend_free(backend);
	report_trouble("", "lost a database connection");

	/* The pause lets a server that is going down drop the other connections first. */
	timer_start(connect_timer, RECONNECT_SECONDS);
	if (job == NULL)
		return;
	queue_release(job);
	if (job->is_command)
		complete(job, NULL, "lost the database during a command, whose outcome is unknown");
	else
		retry_or_fail(job, "lost the database");
	dispatch();
}

static void
on_connected(PGconn *connection, const char *failure)
{
	static const BackendHandlers handlers = {on_finished, on_lost};

	if (connection == NULL)
	{
		report_trouble("cannot connect to the database: ", failure);
		if (backend_count == 0)
			fail_waiting(monotonic_now() - OUTAGE_SECONDS, "the database is unavailable");
		timer_start(connect_timer, backend_count == 0 ? RECONNECT_SECONDS : GROW_SECONDS);
		return;
	}
	backends[backend_count++] = backend_new(connection, &handlers);
	if (backend_count < options.pool_size)
		connector_start();
	else
	{
		log_line("%d database connections are open", backend_count);
		trouble[0] = '\0';
	}
	dispatch();
}

static void
on_connect_timer(evutil_socket_t fd, short what, void *argument)
{
	if (backend_count < options.pool_size)
		connector_start();
}

void
pool_start(void)
{
	connector_init(on_connected);
	backends = checked(calloc((size_t) options.pool_size, sizeof(Backend *)));
	connect_timer = checked(evtimer_new(event_loop, on_connect_timer, NULL));
	timer_start(connect_timer, 0);
}

void
pool_submit(Job *job)
{
	job_count++;
	job->attempts = 0;
	queue_add(job);
	dispatch();
}

bool
pool_withdraw(Job *job)
{
	if (!job->waiting)
		return false;
	queue_remove(job);
	job_count--;
	return true;
}

void
pool_abandon_clients(void)
{
	abandoning = true;
	fail_waiting(DBL_MAX, "the gateway is stopping");
	for (int i = 0; i < backend_count; i++)
		backend_cancel_command(backends[i]);
}

bool
pool_has_jobs(void)
{
	return job_count > 0;
}

void
pool_stop(void)
{
	while (backend_count > 0)
		backend_free(backends[--backend_count]);
}
