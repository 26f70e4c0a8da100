/* Decides whose job gets the next free database connection. */
#ifndef GATEWAY_QUEUE_H
#define GATEWAY_QUEUE_H

#include "job.h"

void queue_add(Job *job);

/* The job to start now, if any may. It counts as running until queue_release. */
Job *queue_take(int connections, int idle);

void queue_release(Job *job);

/* Removes a job that is waiting. */
void queue_remove(Job *job);

/* A client's job that has waited since before `time`, if there is one. */
Job *queue_find_overdue(double time);

#endif
