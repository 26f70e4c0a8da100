/*
 * Writing maintenance events in any version (RFC 9167, section 3.3).
 */
#ifndef EPP_MAINTENANCE_ITEM_H
#define EPP_MAINTENANCE_ITEM_H

#include "maintenance/maintenance.h"

/* An event as one registrar sees it. */
typedef struct MaintenanceItem
{
	const Row *event; /* of epp_internal.maintenance */
	const List *tlds; /* the registrar's among the event's, or all its zones if that has none */

	/* Of a poll message alone. */
	const char *poll_type;
	TimestampTz queued_at;
} MaintenanceItem;

/* These write the contents of <infData>. */
extern void maintenance_write_item(XmlWriter *out, const MaintenanceVersion *version,
								   const MaintenanceItem *item);
extern void maintenance_write_list(XmlWriter *out, const MaintenanceVersion *version,
								   const List *events);

#endif
