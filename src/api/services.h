/*
 * The one table that lists the services.
 */
#ifndef EPP_API_SERVICES_H
#define EPP_API_SERVICES_H

#include "protocol/service.h"

extern const Service *const service_table[];

#endif
