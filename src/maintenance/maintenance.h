/*
 * Maintenance notifications: RFC 9167 and two of its drafts, over one store.
 */
#ifndef EPP_MAINTENANCE_MAINTENANCE_H
#define EPP_MAINTENANCE_MAINTENANCE_H

#include "protocol/service.h"

/* How one version of the mapping differs from the others. A limit of 0 is none. */
typedef struct MaintenanceVersion
{
	const char *item;           /* the element of one event */
	const char *list_item;      /* and of one entry in the list */
	const char *name_attribute; /* of <id> */
	const char *full_impact;

	bool has_types; /* <type> and <pollType> */
	bool has_impact_none;
	bool has_address_type; /* <host ip="v6"> */
	bool has_description_lang;
	bool has_description_type;
	bool lists_zones; /* as the TLDs of an event for the whole system */
	bool has_status;  /* under which a deletion counts as an update */

	bool needs_uuid;
	bool needs_host;
	bool needs_custom_name;
	bool needs_tlds;

	int min_host_length;
	int max_host_length;
	int max_descriptions;
	int max_description_length;
} MaintenanceVersion;

extern const Service maintenance_service;

#endif
