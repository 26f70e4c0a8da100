/* The listening sockets. */
#include "listener.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <string.h>

#include <event2/listener.h>

#include "client.h"
#include "common.h"
#include "options.h"

#define PAUSE_SECONDS 1

static struct evconnlistener *listeners[MAX_SOCKETS];
static int listener_count;
static struct event *resume_timer;

static void
on_accept(struct evconnlistener *listener, evutil_socket_t fd, struct sockaddr *address, int size,
		  void *argument)
{
	int on = 1;
	Peer peer;

	/* A frame is written whole, so there is nothing to gather. */
	setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on));
	peer_describe(&peer, address);
	client_accept(fd, &peer);
}

static void
on_resume(evutil_socket_t fd, short what, void *argument)
{
	for (int i = 0; i < listener_count; i++)
		evconnlistener_enable(listeners[i]);
}

/* For want of descriptors or memory, accept would fail again at once and without end. */
static void
on_accept_error(struct evconnlistener *listener, void *argument)
{
	log_line("cannot accept a connection: %s", strerror(errno));
	evconnlistener_disable(listener);
	timer_start(resume_timer, PAUSE_SECONDS);
}

static struct addrinfo *
resolve(const char *endpoint)
{
	struct addrinfo hints = {.ai_flags = AI_PASSIVE | AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
	struct addrinfo *addresses;
	const char *colon = strrchr(endpoint, ':');
	size_t length = colon != NULL ? (size_t) (colon - endpoint) : 0;
	bool bracketed = length > 2 && endpoint[0] == '[' && colon[-1] == ']';
	char *host;
	int error;

	if (length == 0 || parse_number(colon + 1, 65535) < 0 ||
		(!bracketed && memchr(endpoint, ':', length) != NULL))
		fatal("--listen \"%s\" is not HOST:PORT, such as 127.0.0.1:700, [::1]:700 or *:700",
			  endpoint);
	host = checked(bracketed ? strndup(endpoint + 1, length - 2) : strndup(endpoint, length));
	error = getaddrinfo(strcmp(host, "*") == 0 ? NULL : host, colon + 1, &hints, &addresses);
	if (error != 0)
		fatal("cannot listen on %s: %s", endpoint, gai_strerror(error));
	free(host);
	return addresses;
}

/* A hosts file may give a name the same address twice. */
static bool
is_repeated(const struct addrinfo *first, const struct addrinfo *address)
{
	for (const struct addrinfo *other = first; other != address; other = other->ai_next)
	{
		if (other->ai_addrlen == address->ai_addrlen &&
			memcmp(other->ai_addr, address->ai_addr, address->ai_addrlen) == 0)
			return true;
	}
	return false;
}

static bool
listen_at(const struct addrinfo *address)
{
	unsigned flags = LEV_OPT_CLOSE_ON_FREE | LEV_OPT_REUSEABLE;
	struct evconnlistener *listener;

	if (listener_count == MAX_SOCKETS)
		fatal("cannot listen on more than %d addresses", MAX_SOCKETS);
	if (address->ai_family == AF_INET6)
		flags |= LEV_OPT_BIND_IPV6ONLY;
	listener = evconnlistener_new_bind(event_loop, on_accept, NULL, flags, SOMAXCONN,
									   address->ai_addr, (int) address->ai_addrlen);
	if (listener == NULL)
		return false;
	evconnlistener_set_error_cb(listener, on_accept_error);
	listeners[listener_count++] = listener;
	return true;
}

/* A name or "*" may stand for an IPv6 address on a machine without IPv6. */
static void
listen_on(const char *endpoint)
{
	struct addrinfo *addresses = resolve(endpoint);
	int count_before = listener_count;
	int error = 0;

	for (const struct addrinfo *address = addresses; address != NULL; address = address->ai_next)
	{
		if (is_repeated(addresses, address) || listen_at(address))
			continue;
		error = errno;
		if (error != EAFNOSUPPORT && error != EADDRNOTAVAIL)
			fatal("cannot listen on %s: %s", endpoint, strerror(error));
	}
	if (listener_count == count_before)
		fatal("cannot listen on %s: %s", endpoint, strerror(error));
	freeaddrinfo(addresses);
}

/* The socket is asked, because port 0 leaves the choice to the system. */
static void
announce(struct evconnlistener *listener)
{
	struct sockaddr_storage address;
	socklen_t size = sizeof(address);
	Peer local;

	if (getsockname(evconnlistener_get_fd(listener), (struct sockaddr *) &address, &size) != 0)
		fatal("cannot read a listening socket's address: %s", strerror(errno));
	peer_describe(&local, (struct sockaddr *) &address);
	log_line("listening on %s", local.endpoint);
}

void
listener_start(void)
{
	resume_timer = checked(evtimer_new(event_loop, on_resume, NULL));
	for (int i = 0; i < options.listen_count; i++)
		listen_on(options.listen[i]);
	for (int i = 0; i < listener_count; i++)
		announce(listeners[i]);
}

void
listener_stop(void)
{
	while (listener_count > 0)
		evconnlistener_free(listeners[--listener_count]);
}
