/*
 * The organization extension (RFC 8544). It sees only commands and events, so it serves a registry
 * with tables of its own as it does the built-in one.
 */
#ifndef EPP_ORG_ORGEXT_H
#define EPP_ORG_ORGEXT_H

#include "protocol/service.h"

extern void orgext_before(Command *command);
extern void orgext_after(Command *command);
extern void orgext_on_event(const Event *event);

#endif
