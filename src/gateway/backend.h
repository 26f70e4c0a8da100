/* One database connection, which runs one job at a time without blocking. */
#ifndef GATEWAY_BACKEND_H
#define GATEWAY_BACKEND_H

#include "job.h"

typedef struct Backend Backend;

/* Both are called from the event loop, never from within backend_run. */
typedef struct BackendHandlers
{
	/* The job's transaction has ended, as `result` says. The handler clears the result. */
	void (*finished)(Backend *backend, Job *job, PGresult *result);

	/* The connection is gone. Whether `job`, if there was one, took effect is unknown. */
	void (*lost)(Backend *backend, Job *job);
} BackendHandlers;

Backend *backend_new(PGconn *connection, const BackendHandlers *handlers);
void backend_free(Backend *backend);

bool backend_is_idle(const Backend *backend);
void backend_run(Backend *backend, Job *job);

/* Asks the server to cancel a client's command, if one is running. This call blocks. */
void backend_cancel_command(Backend *backend);

#endif
