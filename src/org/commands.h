/*
 * The handlers of RFC 8543's commands, in either version.
 */
#ifndef EPP_ORG_COMMANDS_H
#define EPP_ORG_COMMANDS_H

#include "protocol/command.h"

extern void org_handle_check(Command *command);
extern void org_handle_info(Command *command);
extern void org_handle_transform(Command *command);

#endif
