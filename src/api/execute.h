/*
 * What the entry points that take a client, a frame and services share.
 */
#ifndef EPP_API_EXECUTE_H
#define EPP_API_EXECUTE_H

#include "fmgr.h"

#include "protocol/command.h"

/* The client and the frame are the first two arguments, and the services the last. */
extern Command *command_of_arguments(FunctionCallInfo fcinfo, int options);

#endif
