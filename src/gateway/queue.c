/*
 * Decides whose job gets the next free database connection.
 *
 * Each registrar has a share, and so has each network that guests come from. Shares take turns,
 * and one may take a connection only while it holds fewer than are free. Of 16 connections, a
 * registrar whose commands all wait on a lock thus holds 8, a second 4 and a third 2.
 *
 * Guests divide a quarter of the connections by the same rule, since anyone can make the
 * database hash a password.
 */
#include "queue.h"

#include <stdlib.h>
#include <string.h>

#include "common.h"

/* It exists while it has jobs, waiting or running. */
typedef struct Share
{
	Party party;
	char *name;
	int running;
	TAILQ_HEAD(, Job) waiting;
	TAILQ_ENTRY(Share) link;
} Share;

static TAILQ_HEAD(, Share) shares = TAILQ_HEAD_INITIALIZER(shares);
static int guests_running;

static Share *
share_of(const Job *job)
{
	Share *share;

	for (share = TAILQ_FIRST(&shares); share != NULL; share = TAILQ_NEXT(share, link))
	{
		if (share->party == job->party && strcmp(share->name, job->name) == 0)
			return share;
	}
	share = checked(calloc(1, sizeof(Share)));
	share->party = job->party;
	share->name = checked(strdup(job->name));
	TAILQ_INIT(&share->waiting);
	TAILQ_INSERT_TAIL(&shares, share, link);
	return share;
}

static void
drop_if_unused(Share *share)
{
	if (share->running > 0 || !TAILQ_EMPTY(&share->waiting))
		return;
	TAILQ_REMOVE(&shares, share, link);
	free(share->name);
	free(share);
}

void
queue_add(Job *job)
{
	job->waiting = true;
	job->queued_at = monotonic_now();
	job->share = share_of(job);
	TAILQ_INSERT_TAIL(&job->share->waiting, job, link);
}

static bool
may_start(const Share *share, int connections, int idle)
{
	int open_to_guests = (connections + 3) / 4 - guests_running;
	int available = share->party == PARTY_GUEST && open_to_guests < idle ? open_to_guests : idle;

	/* The rule alone would round half of an odd number up. */
	if (share->running > 0 && share->running >= connections / 2)
		return false;
	return share->running < available;
}

Job *
queue_take(int connections, int idle)
{
	for (Share *share = TAILQ_FIRST(&shares); share != NULL; share = TAILQ_NEXT(share, link))
	{
		Job *job = TAILQ_FIRST(&share->waiting);

		if (job == NULL || !may_start(share, connections, idle))
			continue;
		TAILQ_REMOVE(&shares, share, link);
		TAILQ_INSERT_TAIL(&shares, share, link);
		share->running++;
		if (share->party == PARTY_GUEST)
			guests_running++;
		queue_remove(job);
		return job;
	}
	return NULL;
}

void
queue_release(Job *job)
{
	job->share->running--;
	if (job->party == PARTY_GUEST)
		guests_running--;
	drop_if_unused(job->share);
}

void
queue_remove(Job *job)
{
	job->waiting = false;
	TAILQ_REMOVE(&job->share->waiting, job, link);
	drop_if_unused(job->share);
}

Job *
queue_find_overdue(double time)
{
	for (Share *share = TAILQ_FIRST(&shares); share != NULL; share = TAILQ_NEXT(share, link))
	{
		Job *job = TAILQ_FIRST(&share->waiting);

		if (job != NULL && share->party != PARTY_GATEWAY && job->queued_at <= time)
			return job;
	}
	return NULL;
}
