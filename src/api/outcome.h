/*
 * The response of a registry with tables of its own, which stands in for a handler's outcome.
 */
#ifndef EPP_API_OUTCOME_H
#define EPP_API_OUTCOME_H

#include "protocol/command.h"

/* Takes the result code and svTRID. Raises an error for anything but a valid EPP response. */
extern const Document *outcome_read(Command *command, Bytes response);

/* Makes a domain check's objects those of the response, in its order and spelling. */
extern void outcome_read_checks(Command *command, const Document *response);

/* Announces what a built-in handler would have, had it given this response. */
extern void outcome_announce(Command *command, const Document *response);

/* The response with what the hooks have added, or NULL if that is nothing. */
extern const char *outcome_amend(const Command *command, const Document *response);

#endif
