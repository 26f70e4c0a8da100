/* Opens database connections without blocking the event loop. */
#ifndef GATEWAY_CONNECTOR_H
#define GATEWAY_CONNECTOR_H

#include <libpq-fe.h>

/* Gets a connection to a working registry, or else NULL and the reason. */
typedef void (*ConnectorDone)(PGconn *connection, const char *failure);

/* Ends the program if --db is malformed. */
void connector_init(ConnectorDone done);

/* Begins an attempt, unless one is under way. */
void connector_start(void);

#endif
