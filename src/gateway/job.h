/* One SQL statement on its way to the database and back. */
#ifndef GATEWAY_JOB_H
#define GATEWAY_JOB_H

#include <stdbool.h>
#include <sys/queue.h>

#include <libpq-fe.h>

#define MAX_PARAMETERS 2

/* Whom a job counts against when connections are shared out. */
typedef enum Party
{
	PARTY_REGISTRAR,
	PARTY_GUEST,   /* a client that has not logged in */
	PARTY_GATEWAY, /* its own bookkeeping, which waits for as long as the database is down */
} Party;

/* Gets a result of one row, in binary format, or else NULL and a failure that is fit to log. */
typedef void (*JobDone)(void *owner, const PGresult *result, const char *failure);

typedef struct Job
{
	const char *sql;
	int parameter_count;
	const char *values[MAX_PARAMETERS];
	int lengths[MAX_PARAMETERS];
	int binary[MAX_PARAMETERS];

	/* A client's command must not run twice, and its errors may quote its secrets. */
	bool is_command;

	Party party;
	const char *name; /* the registrar's id, or the guest's network */
	JobDone done;
	void *owner;

	/* Kept by the pool and the queue. */
	int attempts;
	bool waiting;
	double queued_at;
	struct Share *share;
	TAILQ_ENTRY(Job) link;
} Job;

#endif
