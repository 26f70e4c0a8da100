/*
 * The lists that an organization's <create>, <add>, <rem> and <infData> share, in either version.
 */
#ifndef EPP_ORG_READ_H
#define EPP_ORG_READ_H

#include "org/org.h"

extern List *org_read_statuses(const Element *parent);
extern List *org_read_roles(const Element *parent);
extern List *org_read_contacts(const Element *parent, bool external);

#endif
