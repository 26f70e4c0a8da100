/*
 * epp-gateway carries EPP over TLS (RFC 5734) to the extension's session functions.
 *
 * One event loop runs it all. The listener hands each socket to a client, which joins a stream
 * (TLS and framing) to a session (SQL). A session's jobs wait in the queue for one of the pool's
 * backends. This file starts those parts, and stops them.
 */
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "client.h"
#include "listener.h"
#include "options.h"
#include "pool.h"
#include "stream.h"

/* At a stop, commands get this long to finish, and then sessions this long to be closed. */
#define FINISH_SECONDS 5
#define CLOSE_SECONDS 3
#define STOP_POLL_SECONDS 0.02

/* Standard streams, the event loop's own, and what a connect or a reload opens for a moment. */
#define SPARE_DESCRIPTORS 32

static enum
{
	SERVING,
	FINISHING,
	CLOSING
} stage = SERVING;
static double stage_deadline;
static struct event *stop_timer;

/* The usual soft limit of 1,024 is there for select, which is not used. */
static void
raise_descriptor_limit(void)
{
	rlim_t own = (rlim_t) options.pool_size + MAX_SOCKETS + MAX_LINGERING + SPARE_DESCRIPTORS;
	struct rlimit limit;

	if (getrlimit(RLIMIT_NOFILE, &limit) != 0 || limit.rlim_cur >= own + options.max_clients)
		return;
	if (limit.rlim_max <= own)
		fatal("the limit of %lu open files is too low; see ulimit -n",
			  (unsigned long) limit.rlim_max);
	if (limit.rlim_max < own + options.max_clients)
	{
		options.max_clients = (int) (limit.rlim_max - own);
		log_line("the limit of %lu open files lowers --max-clients to %d",
				 (unsigned long) limit.rlim_max, options.max_clients);
	}
	limit.rlim_cur = own + options.max_clients;
	if (setrlimit(RLIMIT_NOFILE, &limit) != 0)
		fatal("cannot raise the limit on open files to %lu", (unsigned long) limit.rlim_cur);
}

static void
advance_stop(void)
{
	switch (stage)
	{
		case SERVING:
			log_line("stopping");
			stage = FINISHING;
			stage_deadline = monotonic_now() + FINISH_SECONDS;
			listener_stop();
			client_stop_all();
			timer_start(stop_timer, 0);
			break;
		case FINISHING:
			stage = CLOSING;
			stage_deadline = monotonic_now() + CLOSE_SECONDS;
			pool_abandon_clients();
			client_drop_all();
			break;
		case CLOSING:
			log_line("some sessions could not be closed, and are left to time out");
			event_base_loopbreak(event_loop);
			break;
	}
}

static void
on_stop_timer(evutil_socket_t fd, short what, void *argument)
{
	if (!client_any_connected() && !pool_has_jobs() && !stream_any_lingering())
		event_base_loopbreak(event_loop);
	else if (monotonic_now() >= stage_deadline)
		advance_stop();
	timer_start(stop_timer, STOP_POLL_SECONDS);
}

static void
on_signal(evutil_socket_t number, short what, void *argument)
{
	char reason[REASON_SIZE];

	if (number != SIGHUP)
		advance_stop();
	else if (tls_load(reason))
		log_line("certificates reloaded");
	else
		log_line("the old certificates stay in use: %s", reason);
}

static void
handle_signals(void)
{
	static const int numbers[] = {SIGHUP, SIGINT, SIGTERM};

	signal(SIGPIPE, SIG_IGN);
	stop_timer = checked(evtimer_new(event_loop, on_stop_timer, NULL));
	for (size_t i = 0; i < sizeof(numbers) / sizeof(numbers[0]); i++)
		evsignal_add(checked(evsignal_new(event_loop, numbers[i], on_signal, NULL)), NULL);
}

static void
on_libevent_message(int severity, const char *message)
{
	if (severity >= EVENT_LOG_WARN)
		log_line("libevent: %s", message);
}

int
main(int argc, char **argv)
{
	char reason[REASON_SIZE];

	options_parse(argc, argv);

	/* At exit, the connector's thread may still be inside OpenSSL. */
	OPENSSL_init_ssl(OPENSSL_INIT_NO_ATEXIT, NULL);
	if (!tls_load(reason))
		fatal("%s", reason);

	event_set_log_callback(on_libevent_message);
	event_loop = event_base_new();
	if (event_loop == NULL)
		fatal("cannot create an event loop");
	handle_signals();
	pool_start();
	listener_start();
	raise_descriptor_limit();

	if (event_base_dispatch(event_loop) < 0)
		fatal("the event loop failed");
	pool_stop();
	log_line("stopped");
	return EXIT_SUCCESS;
}
