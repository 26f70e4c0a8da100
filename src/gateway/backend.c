/* One database connection, which runs one job at a time without blocking. */
#include "backend.h"

#include <stdlib.h>

#include <openssl/ssl.h>

#include "common.h"

#define BINARY_FORMAT 1

struct Backend
{
	PGconn *connection;
	const BackendHandlers *handlers;
	struct event *readable; /* watched while idle too, to learn of a restart before a job does */
	struct event *writable;
	bool send_failed;
	Job *job;
	PGresult *result;
};

/*
 * True once the server is ready for the next statement. The row arrives before the commit, which
 * can still fail, so it is the last result that counts.
 */
static bool
collect_results(Backend *backend)
{
	while (!PQisBusy(backend->connection))
	{
		PGresult *result = PQgetResult(backend->connection);

		if (result == NULL)
			return true;
		PQclear(backend->result);
		backend->result = result;
	}
	return false;
}

/* Older releases of libpq can leave the end of a TLS record unread, where no event tells of it. */
static bool
consume_input(PGconn *connection)
{
	const SSL *ssl;

	do
	{
		if (!PQconsumeInput(connection))
			return false;
		ssl = PQsslStruct(connection, "OpenSSL");
	} while (ssl != NULL && SSL_pending(ssl) > 0);
	return true;
}

static bool
flush_output(Backend *backend)
{
	int state = PQflush(backend->connection);

	if (state > 0)
		event_add(backend->writable, NULL);
	return state >= 0;
}

static void
on_ready(evutil_socket_t fd, short what, void *argument)
{
	Backend *backend = argument;
	PGconn *connection = backend->connection;
	Job *job = backend->job;
	bool alive = !backend->send_failed && consume_input(connection) && flush_output(backend);
	PGresult *result;

	if (alive && !collect_results(backend))
		return;
	if (!alive || PQtransactionStatus(connection) != PQTRANS_IDLE)
	{
		backend->handlers->lost(backend, job);
		return;
	}
	if (job == NULL)
		return;
	result = backend->result;
	backend->result = NULL;
	backend->job = NULL;
	backend->handlers->finished(backend, job, result);
}

Backend *
backend_new(PGconn *connection, const BackendHandlers *handlers)
{
	Backend *backend = checked(calloc(1, sizeof(Backend)));
	int fd = PQsocket(connection);

	PQsetnonblocking(connection, true);
	backend->connection = connection;
	backend->handlers = handlers;
	backend->readable = checked(event_new(event_loop, fd, EV_READ | EV_PERSIST, on_ready, backend));
	backend->writable = checked(event_new(event_loop, fd, EV_WRITE, on_ready, backend));
	event_add(backend->readable, NULL);
	return backend;
}

void
backend_free(Backend *backend)
{
	event_free(backend->readable);
	event_free(backend->writable);
	PQclear(backend->result);
	PQfinish(backend->connection);
	free(backend);
}

bool
backend_is_idle(const Backend *backend)
{
	return backend->job == NULL;
}

/* Statements are not prepared by name, which leaves the connection free of state for a pooler. */
void
backend_run(Backend *backend, Job *job)
{
	backend->job = job;
	if (PQsendQueryParams(backend->connection, job->sql, job->parameter_count, NULL, job->values,
						  job->lengths, job->binary, BINARY_FORMAT) &&
		flush_output(backend) && PQstatus(backend->connection) == CONNECTION_OK)
		return;

	/* The socket may be closed already, and its number about to be reused. */
	event_del(backend->readable);
	event_del(backend->writable);
	backend->send_failed = true;
	event_active(backend->readable, EV_READ, 0);
}

void
backend_cancel_command(Backend *backend)
{
	PGcancel *request;
	char ignored[REASON_SIZE];

	if (backend->job == NULL || !backend->job->is_command)
		return;
	request = PQgetCancel(backend->connection);
	if (request != NULL)
		PQcancel(request, ignored, sizeof(ignored));
	PQfreeCancel(request);
}
