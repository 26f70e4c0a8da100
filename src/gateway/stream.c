/*
 * One TLS connection as a series of RFC 5734 data units.
 *
 * Nothing is read ahead. Pipelined frames wait in the kernel's buffers, so TCP itself holds back
 * a client that does not read its answers, and a client costs the memory of one frame at most.
 */
#include "stream.h"

#include <arpa/inet.h>
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include <openssl/err.h>

#include "options.h"

/* The length that leads a data unit counts its own four bytes (RFC 5734 section 4). */
#define HEADER_SIZE 4

#define LINGER_SECONDS 1

typedef void (*Step)(Stream *stream);

struct Stream
{
	int fd;
	SSL *ssl;
	bool broken; /* OpenSSL forbids a close_notify after a fatal error */
	struct event *ready;
	struct event *deadline;

	/* The operation under way. */
	Step step;
	const char *lateness; /* its failure if the deadline passes */
	StreamDone done;
	void *owner;

	uint32_t header;
	char *buffer;
	int size;
	int received; /* of the header, and then of the buffer */
};

static int lingering;

static void
on_ready(evutil_socket_t fd, short what, void *argument)
{
	Stream *stream = argument;

	/* SSL_get_error and tls_failure read both, and every connection shares them. */
	ERR_clear_error();
	errno = 0;
	stream->step(stream);
}

static void
wait_for(Stream *stream, short what)
{
	event_assign(stream->ready, event_loop, stream->fd, what, on_ready, stream);
	event_add(stream->ready, NULL);
}

static void
set_deadline(Stream *stream, double seconds, const char *lateness)
{
	stream->lateness = lateness;
	timer_start(stream->deadline, seconds);
}

/* The first try does not wait for the socket: OpenSSL may already hold the data. */
static void
begin(Stream *stream, Step step, StreamDone done)
{
	stream->step = step;
	stream->done = done;
	event_active(stream->ready, EV_READ, 0);
}

/* The owner may close the stream, so this is the last thing that a step does. */
static void
finish(Stream *stream, const char *failure)
{
	event_del(stream->ready);
	event_del(stream->deadline);
	stream->done(stream->owner, failure);
}

static void
on_deadline(evutil_socket_t fd, short what, void *argument)
{
	Stream *stream = argument;

	finish(stream, stream->lateness);
}

/* After a call to OpenSSL that did not succeed. */
static void
wait_or_fail(Stream *stream, int result, const char *context)
{
	int error = SSL_get_error(stream->ssl, result);
	char failure[REASON_SIZE];

	if (error == SSL_ERROR_WANT_READ || error == SSL_ERROR_WANT_WRITE)
	{
		wait_for(stream, error == SSL_ERROR_WANT_READ ? EV_READ : EV_WRITE);
		return;
	}
	stream->broken = error != SSL_ERROR_ZERO_RETURN;
	snprintf(failure, sizeof(failure), "%s%s", context, tls_failure(stream->ssl));
	finish(stream, failure);
}

static void
drop_buffer(Stream *stream)
{
	free(stream->buffer);
	stream->buffer = NULL;
	stream->size = 0;
}

static void
shake_hands(Stream *stream)
{
	int result = SSL_do_handshake(stream->ssl);

	if (result == 1)
		finish(stream, NULL);
	else
		wait_or_fail(stream, result, "handshake failed: ");
}

Stream *
stream_accept(int fd, void *owner, StreamDone done)
{
	Stream *stream = checked(calloc(1, sizeof(Stream)));

	stream->fd = fd;
	stream->ssl = tls_new(fd);
	stream->owner = owner;
	stream->ready = checked(event_new(event_loop, fd, EV_READ, on_ready, stream));
	stream->deadline = checked(evtimer_new(event_loop, on_deadline, stream));
	set_deadline(stream, options.handshake_timeout, "handshake timed out");
	begin(stream, shake_hands, done);
	return stream;
}

/* True once `target` is full. Otherwise the stream is waiting for more, or has failed. */
static bool
fill(Stream *stream, char *target, int size)
{
	while (stream->received < size)
	{
		bool begun = stream->received > 0 || stream->buffer != NULL;
		int result = SSL_read(stream->ssl, target + stream->received, size - stream->received);

		if (result <= 0)
		{
			wait_or_fail(stream, result, begun ? "incomplete frame: " : "");
			return false;
		}
		if (!begun)
			set_deadline(stream, options.frame_timeout, "incomplete frame: timed out");
		stream->received += result;
	}
	stream->received = 0;
	return true;
}

static void
read_body(Stream *stream)
{
	if (fill(stream, stream->buffer, stream->size))
		finish(stream, NULL);
}

static void
read_header(Stream *stream)
{
	uint32_t length;

	if (!fill(stream, (char *) &stream->header, HEADER_SIZE))
		return;
	length = ntohl(stream->header);
	if (length < HEADER_SIZE || length > HEADER_SIZE + MAX_FRAME_SIZE)
	{
		char failure[REASON_SIZE];

		snprintf(failure, sizeof(failure), "frame length %u is not from %d to %d", length,
				 HEADER_SIZE, HEADER_SIZE + MAX_FRAME_SIZE);
		finish(stream, failure);
		return;
	}
	stream->size = (int) length - HEADER_SIZE;

	/* One more, so that an empty frame has a buffer too. */
	stream->buffer = malloc((size_t) stream->size + 1);
	if (stream->buffer == NULL)
	{
		finish(stream, "out of memory");
		return;
	}
	stream->step = read_body;
	read_body(stream);
}

void
stream_read(Stream *stream, double patience, const char *silence, StreamDone done)
{
	drop_buffer(stream);
	set_deadline(stream, patience, silence);
	begin(stream, read_header, done);
}

const char *
stream_frame(const Stream *stream, int *size)
{
	*size = stream->size;
	return stream->buffer;
}

/* OpenSSL remembers how far it came, and succeeds only when all is written. */
static void
write_buffer(Stream *stream)
{
	int result = SSL_write(stream->ssl, stream->buffer, stream->size);

	if (result > 0)
		finish(stream, NULL);
	else
		wait_or_fail(stream, result, "answer not delivered: ");
}

void
stream_write(Stream *stream, const char *frame, int size, StreamDone done)
{
	uint32_t header = htonl((uint32_t) size + HEADER_SIZE);

	drop_buffer(stream);
	stream->size = HEADER_SIZE + size;
	stream->buffer = checked(malloc((size_t) stream->size));
	memcpy(stream->buffer, &header, HEADER_SIZE);
	memcpy(stream->buffer + HEADER_SIZE, frame, (size_t) size);
	set_deadline(stream, options.frame_timeout, "answer not delivered: timed out");
	begin(stream, write_buffer, done);
}

static void
release(void *argument, const char *failure)
{
	Stream *stream = argument;

	event_free(stream->ready);
	event_free(stream->deadline);
	close(stream->fd);
	free(stream);
	lingering--;
}

static void
discard_input(Stream *stream)
{
	char ignored[16384];
	ssize_t count = recv(stream->fd, ignored, sizeof(ignored), 0);

	if (count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR)))
		wait_for(stream, EV_READ);
	else
		finish(stream, NULL);
}

/*
 * Closing a socket that has unread input resets the connection, and can destroy the last answer
 * on its way. So the socket stays open for reading until the client closes it, or a second ends.
 */
void
stream_close(Stream *stream)
{
	event_del(stream->ready);
	drop_buffer(stream);

	/* RFC 5734 section 9 asks for a close_notify. */
	if (!stream->broken && SSL_is_init_finished(stream->ssl))
		SSL_shutdown(stream->ssl);
	SSL_free(stream->ssl);
	stream->ssl = NULL;
	shutdown(stream->fd, SHUT_WR);

	if (++lingering > MAX_LINGERING)
	{
		release(stream, NULL);
		return;
	}
	stream->owner = stream;
	set_deadline(stream, LINGER_SECONDS, NULL);
	begin(stream, discard_input, release);
}

const SSL *
stream_tls(const Stream *stream)
{
	return stream->ssl;
}

bool
stream_any_lingering(void)
{
	return lingering > 0;
}
