/* The clients: each joins a stream to a session. */
#ifndef GATEWAY_CLIENT_H
#define GATEWAY_CLIENT_H

#include <stdbool.h>

#include "peer.h"

/* Takes over a new connection's socket. */
void client_accept(int fd, const Peer *peer);

/* Closes every client, those with a command under way once they have its answer. */
void client_stop_all(void);

/* Closes those too that are slow to take their answer. */
void client_drop_all(void);

bool client_any_connected(void);

#endif
