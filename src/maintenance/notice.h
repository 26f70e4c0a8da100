/*
 * The poll messages of a maintenance event (RFC 9167, section 4.1.2).
 */
#ifndef EPP_MAINTENANCE_NOTICE_H
#define EPP_MAINTENANCE_NOTICE_H

#include "protocol/service.h"

extern const DueWork maintenance_due[];

extern void maintenance_write_poll(Command *command, const Row *message);

#endif
