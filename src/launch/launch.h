/*
 * The launch phase extension (RFC 8334), and the parts of its hooks.
 *
 * Each `before` is given the command's launch element, or NULL if it has none.
 */
#ifndef EPP_LAUNCH_LAUNCH_H
#define EPP_LAUNCH_LAUNCH_H

#include "protocol/service.h"

extern const Service launch_service;

/* check.c */
extern void launch_before_check(Command *command, const Element *element);
extern void launch_after_check(Command *command);

/* create.c */
extern void launch_before_create(Command *command, const Element *create);
extern void launch_on_registration(Command *command);

/* manage.c */
extern void launch_before_info(Command *command, const Element *info);
extern void launch_after_info(Command *command, const Element *info);
extern void launch_before_change(Command *command, const Element *change);

#endif
