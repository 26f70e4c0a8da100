/* The database connections that all clients share. */
#ifndef GATEWAY_POOL_H
#define GATEWAY_POOL_H

#include "job.h"

/* Connects once the event loop runs, and from then on whenever a connection is missing. */
void pool_start(void);

/* Runs the job and calls its `done` from the event loop. It must stay in place until then. */
void pool_submit(Job *job);

/* Takes a job back, unless it has started. Its `done` is then never called. */
bool pool_withdraw(Job *job);

/* Fails the clients' jobs that are waiting, and cancels their commands that are running. */
void pool_abandon_clients(void);

bool pool_has_jobs(void);

void pool_stop(void);

#endif
