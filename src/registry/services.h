/*
 * The built-in registry's three mappings.
 */
#ifndef EPP_REGISTRY_SERVICES_H
#define EPP_REGISTRY_SERVICES_H

#include "protocol/service.h"

extern const Service domain_service;
extern const Service host_service;
extern const Service contact_service;

#endif
