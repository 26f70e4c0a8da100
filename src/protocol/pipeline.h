/*
 * The steps of a command, for the entry points to put together.
 */
#ifndef EPP_PROTOCOL_PIPELINE_H
#define EPP_PROTOCOL_PIPELINE_H

#include "protocol/command.h"

/*
 * Begins a command, and switches to a memory context of its own. `options` are of XmlOption, and
 * XML_FOREIGN makes it a command for a registry with tables of its own.
 */
extern Command *pipeline_begin(Bytes frame, int options);

/* Checks the client and the envelope, then runs `prepare` and the `before` hooks. */
extern void pipeline_before(Command *command);

/* Runs the handler, then the `after` hooks, and writes a check's data. */
extern void pipeline_act(Command *command);

/* Runs the `after` hooks alone. */
extern void pipeline_after(Command *command);

/* Runs steps in a subtransaction. If they fail, the response says why and false is returned. */
extern bool pipeline_attempt(Command *command, void (*steps)(void *), void *argument);

/* Writes the command log, if the command belongs there. */
extern void pipeline_log(const Command *command);

/* Logs the command, and returns its response or the greeting. */
extern const char *pipeline_answer(Command *command);

/* Frees the command, and returns a copy of the answer in the caller's context. NULL stays NULL. */
extern text *pipeline_end(Command *command, const char *answer);

#endif
