/* The listening sockets. */
#ifndef GATEWAY_LISTENER_H
#define GATEWAY_LISTENER_H

/* A name given to --listen may have several addresses. */
#define MAX_SOCKETS 32

/* Listens on every address of the command line, or ends the program. */
void listener_start(void);

void listener_stop(void);

#endif
