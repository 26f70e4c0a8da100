/*
 * The rules that bind registrars and the operator alike.
 */
#ifndef EPP_ORG_RULES_H
#define EPP_ORG_RULES_H

#include "pg/list.h"

/* Refuses a role that epp.server.org_roles lacks, unless it is already held. */
extern void org_require_offered_roles(const List *roles, const List *held);

#endif
