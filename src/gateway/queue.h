/* Decides whose job gets the next free database connection. */
#ifndef GATEWAY_QUEUE_H
#define GATEWAY_QUEUE_H

#include "job.h"

void queue_add(Job *job);

/* The job to start now, if any may. It counts as running until queue_release. */
Job *queue_take(int connections, int idle);

void queue_release(Job *job);

/* Removes and returns a client's job that has waited since before `time`, if there is one. */
Job *queue_take_overdue(double time);

#endif
