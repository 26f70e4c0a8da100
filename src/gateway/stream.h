/* One TLS connection as a series of RFC 5734 data units. */
#ifndef GATEWAY_STREAM_H
#define GATEWAY_STREAM_H

#include "tls.h"

/* The registry refuses larger frames too. */
#define MAX_FRAME_SIZE (1024 * 1024)

/* How many closed streams may keep their socket for a moment; see stream_close. */
#define MAX_LINGERING 128

typedef struct Stream Stream;

/*
 * A stream does one thing at a time, and reports its end from the event loop, never from within
 * the call that began it. `failure` is NULL on success; after one, the stream can only be closed.
 */
typedef void (*StreamDone)(void *owner, const char *failure);

/* Takes over a socket and begins the handshake. */
Stream *stream_accept(int fd, void *owner, StreamDone done);

/* Fails with `silence` if no frame begins within `patience` seconds. */
void stream_read(Stream *stream, double patience, const char *silence, StreamDone done);

/* The frame that was read, which lasts until the next write. */
const char *stream_frame(const Stream *stream, int *size);

void stream_write(Stream *stream, const char *frame, int size, StreamDone done);

/* Abandons what is under way, without a report, and gives up the stream. */
void stream_close(Stream *stream);

const SSL *stream_tls(const Stream *stream);

bool stream_any_lingering(void);

#endif
