/* A socket's address, in the forms that the gateway needs. */
#include "peer.h"

#include <arpa/inet.h>
#include <stdio.h>
#include <string.h>

/* An IPv6 machine chooses the last 64 bits of its address freely (RFC 8981). */
#define INTERFACE_ID_SIZE 8

static void
describe_ipv4(Peer *peer, const struct sockaddr_in *address)
{
	inet_ntop(AF_INET, &address->sin_addr, peer->address, sizeof(peer->address));
	memcpy(peer->network, peer->address, sizeof(peer->network));
	snprintf(peer->endpoint, sizeof(peer->endpoint), "%s:%hu", peer->address,
			 ntohs(address->sin_port));
}

static void
describe_ipv6(Peer *peer, const struct sockaddr_in6 *address)
{
	struct in6_addr network = address->sin6_addr;

	memset(network.s6_addr + sizeof(network) - INTERFACE_ID_SIZE, 0, INTERFACE_ID_SIZE);
	inet_ntop(AF_INET6, &address->sin6_addr, peer->address, sizeof(peer->address));
	inet_ntop(AF_INET6, &network, peer->network, sizeof(peer->network));
	snprintf(peer->endpoint, sizeof(peer->endpoint), "[%s]:%hu", peer->address,
			 ntohs(address->sin6_port));
}

void
peer_describe(Peer *peer, const struct sockaddr *address)
{
	if (address->sa_family == AF_INET6)
		describe_ipv6(peer, (const struct sockaddr_in6 *) address);
	else
		describe_ipv4(peer, (const struct sockaddr_in *) address);
}
