/*
 * Reading what every command has in common (RFC 5730, section 2.5), and finding its handler.
 */
#ifndef EPP_PROTOCOL_ENVELOPE_H
#define EPP_PROTOCOL_ENVELOPE_H

#include "protocol/command.h"

/* Parses the frame and notes all that can be told of it, for the log and for a refusal. */
extern void envelope_parse(Command *command, Bytes frame, int options);

/* Refuses what is neither a hello nor a known command. */
extern void envelope_require_command(const Command *command);

/*
 * Refuses a namespace that is not served, then a frame that is not valid; and sets the handler.
 * What is left to a registry with tables of its own has none.
 */
extern void envelope_route(Command *command);

/* Refuses an extension that was let through for such a registry to read. */
extern void envelope_refuse_foreign(const Command *command);

#endif
