/*
 * The clients: each joins a stream to a session.
 *
 * After the handshake and the greeting, a client goes round: read a frame, execute it, write the
 * answer. Only one of these is ever under way, which keeps commands in order (RFC 5734 section 3).
 */
#include "client.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "options.h"
#include "session.h"
#include "stream.h"

#define STOPPING "the gateway is stopping"
#define NO_LOGIN "no login in time"

typedef struct Client
{
	Peer peer;
	Stream *stream;
	Session *session; /* NULL during the handshake */
	char fingerprint[FINGERPRINT_SIZE];
	bool answering;
	int last_code;
	long frames;
	double connected_at;
	double login_deadline;
	TAILQ_ENTRY(Client) link;
} Client;

/* Oldest first. */
static TAILQ_HEAD(, Client) clients = TAILQ_HEAD_INITIALIZER(clients);
static int client_count;
static bool stopping;

static const char *
registrar_of(const Client *client)
{
	return client->session != NULL ? session_registrar(client->session) : NULL;
}

static bool
awaits_database(const Client *client)
{
	return client->session != NULL && session_is_busy(client->session);
}

static void
log_connection(const Client *client, const char *reason)
{
	const char *registrar = registrar_of(client);

	if (client->session == NULL)
	{
		log_line("%s: %s", client->peer.endpoint, reason);
		return;
	}
	log_line("%s: %s (registrar=%s frames=%ld seconds=%.0f tls=%s certificate=%s)",
			 client->peer.endpoint, reason, registrar != NULL ? registrar : "-", client->frames,
			 monotonic_now() - client->connected_at, SSL_get_version(stream_tls(client->stream)),
			 client->fingerprint[0] != '\0' ? client->fingerprint : "-");
}

/* Not for a client that awaits the database. */
static void
disconnect(Client *client, const char *reason)
{
	log_connection(client, reason);
	if (client->session != NULL)
		session_close(client->session);
	stream_close(client->stream);
	TAILQ_REMOVE(&clients, client, link);
	client_count--;
	free(client);
}

static void
on_frame(void *owner, const char *failure)
{
	Client *client = owner;
	const char *frame;
	int size;

	if (failure != NULL)
	{
		disconnect(client, failure);
		return;
	}
	client->frames++;
	frame = stream_frame(client->stream, &size);
	session_execute(client->session, frame, size);
}

static void
await_frame(Client *client)
{
	bool is_guest = registrar_of(client) == NULL;
	double time_to_login = client->login_deadline - monotonic_now();

	if (is_guest && time_to_login <= 0)
		disconnect(client, NO_LOGIN);
	else if (is_guest && time_to_login < options.idle_timeout)
		stream_read(client->stream, time_to_login, NO_LOGIN, on_frame);
	else
		stream_read(client->stream, options.idle_timeout, "idle for too long", on_frame);
}

/* The codes of connection management, x5zz, all end the session (RFC 5730 section 3). */
static bool
ends_session(int code)
{
	return code / 100 % 10 == 5;
}

static void
on_answer_written(void *owner, const char *failure)
{
	Client *client = owner;
	char ending[32];

	client->answering = false;
	if (failure != NULL)
		disconnect(client, failure);
	else if (ends_session(client->last_code))
	{
		snprintf(ending, sizeof(ending), "ended with result %d", client->last_code);
		disconnect(client, ending);
	}
	else if (stopping)
		disconnect(client, STOPPING);
	else
		await_frame(client);
}

/* The gateway makes up no response: a closed connection is how EPP says "outcome unknown". */
static void
on_answer(void *owner, const Answer *answer, const char *failure)
{
	Client *client = owner;

	if (failure != NULL)
	{
		disconnect(client, failure);
		return;
	}
	if (client->frames == 0)
		client->login_deadline = monotonic_now() + options.login_timeout;
	client->answering = true;
	client->last_code = answer->code;
	stream_write(client->stream, answer->frame, answer->size, on_answer_written);
}

static void
on_handshake(void *owner, const char *failure)
{
	Client *client = owner;

	if (failure != NULL)
	{
		disconnect(client, failure);
		return;
	}
	tls_fingerprint(stream_tls(client->stream), client->fingerprint);
	client->session = session_open(&client->peer, client->fingerprint, client, on_answer);
}

/* Otherwise anyone could lock the registrars out by holding connections open. */
static bool
displace_oldest_guest(void)
{
	for (Client *client = TAILQ_FIRST(&clients); client != NULL; client = TAILQ_NEXT(client, link))
	{
		if (registrar_of(client) == NULL &&
			(client->session == NULL || session_interrupt(client->session)))
		{
			disconnect(client, "displaced before its login, as --max-clients is reached");
			return true;
		}
	}
	return false;
}

void
client_accept(int fd, const Peer *peer)
{
	Client *client;

	if (client_count >= options.max_clients && !displace_oldest_guest())
	{
		log_line("%s: refused, as --max-clients is reached", peer->endpoint);
		close(fd);
		return;
	}
	client = checked(calloc(1, sizeof(Client)));
	client->peer = *peer;
	client->connected_at = monotonic_now();
	client->stream = stream_accept(fd, client, on_handshake);
	TAILQ_INSERT_TAIL(&clients, client, link);
	client_count++;
}

static void
disconnect_all(bool spare_answering)
{
	Client *next;

	stopping = true;
	for (Client *client = TAILQ_FIRST(&clients); client != NULL; client = next)
	{
		next = TAILQ_NEXT(client, link);
		if (!awaits_database(client) && !(spare_answering && client->answering))
			disconnect(client, STOPPING);
	}
}

void
client_stop_all(void)
{
	disconnect_all(true);
}

void
client_drop_all(void)
{
	disconnect_all(false);
}

bool
client_any_connected(void)
{
	return client_count > 0;
}
