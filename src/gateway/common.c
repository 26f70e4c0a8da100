/* What every part of the gateway uses: the log, memory, the clock and the event loop. */
#include "common.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define LINE_SIZE 1024

struct event_base *event_loop;

/* libpq's messages span lines, and a registrar's id is not ours to trust. */
static void
flatten(char *text)
{
	char *end = text;

	for (const char *next = text; *next != '\0'; next++)
	{
		if (*next != ' ' && !iscntrl((unsigned char) *next))
			*end++ = *next;
		else if (end > text && end[-1] != ' ')
			*end++ = ' ';
	}
	if (end > text && end[-1] == ' ')
		end--;
	*end = '\0';
}

static void __attribute__((format(printf, 2, 0)))
write_line(const char *prefix, const char *format, va_list arguments)
{
	char line[LINE_SIZE];

	vsnprintf(line, sizeof(line), format, arguments);
	flatten(line);
	fprintf(stderr, "%s%s\n", prefix, line);
}

void
log_line(const char *format, ...)
{
	char stamp[32] = "";
	time_t now = time(NULL);
	struct tm utc;
	va_list arguments;

	/* systemd's journal dates each line itself. */
	if (getenv("JOURNAL_STREAM") == NULL && gmtime_r(&now, &utc) != NULL)
		strftime(stamp, sizeof(stamp), "%Y-%m-%dT%H:%M:%SZ ", &utc);
	va_start(arguments, format);
	write_line(stamp, format, arguments);
	va_end(arguments);
}

void
fatal(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	write_line(PROGRAM ": ", format, arguments);
	va_end(arguments);
	exit(EXIT_FAILURE);
}

void *
checked(void *allocation)
{
	if (allocation == NULL)
		fatal("out of memory");
	return allocation;
}

double
monotonic_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double) now.tv_sec + (double) now.tv_nsec / 1e9;
}

void
timer_start(struct event *timer, double seconds)
{
	long long microseconds = seconds > 0 ? (long long) (seconds * 1e6) : 0;
	struct timeval delay = {microseconds / 1000000, microseconds % 1000000};

	evtimer_add(timer, &delay);
}
