/* What every part of the gateway uses: the log, memory, the clock and the event loop. */
#ifndef GATEWAY_COMMON_H
#define GATEWAY_COMMON_H

#include <stdbool.h>
#include <stddef.h>

#include <event2/event.h>

#define PROGRAM "epp-gateway"

/* Room for one explanation of a failure. */
#define REASON_SIZE 512

extern struct event_base *event_loop;

/* Both write exactly one line to standard error, whatever the arguments hold. */
void log_line(const char *format, ...) __attribute__((format(printf, 1, 2)));
void fatal(const char *format, ...) __attribute__((format(printf, 1, 2), noreturn));

/* Returns the result of an allocation, or ends the program if it failed. */
void *checked(void *allocation) __attribute__((returns_nonnull));

/* Seconds on a clock that never steps. */
double monotonic_now(void);

void timer_start(struct event *timer, double seconds);

#endif
