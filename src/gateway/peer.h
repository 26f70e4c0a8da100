/* A socket's address, in the forms that the gateway needs. */
#ifndef GATEWAY_PEER_H
#define GATEWAY_PEER_H

#include <netinet/in.h>
#include <sys/socket.h>

typedef struct Peer
{
	char address[INET6_ADDRSTRLEN];                       /* for the registry */
	char endpoint[INET6_ADDRSTRLEN + sizeof("[]:65535")]; /* for the log */
	char network[INET6_ADDRSTRLEN];                       /* what one machine can send from */
} Peer;

void peer_describe(Peer *peer, const struct sockaddr *address);

#endif
