/*
 * epp_ext: EPP for domain registries, inside PostgreSQL. docs/architecture.md gives the layout.
 */
#include "postgres.h"

#include "fmgr.h"
#include "utils/guc.h"

#include "api/services.h"
#include "pg/clock.h"
#include "pg/ids.h"

PG_MODULE_MAGIC;

PGDLLEXPORT void _PG_init(void);

/* The change poll reads it by name. */
static char *reason_setting;

void
_PG_init(void)
{
	clock_define_settings();
	ids_define_settings();
	DefineCustomStringVariable("epp_ext.reason",
							   "The reason that registrars are told for an operator's change.",
							   NULL, &reason_setting, "", PGC_USERSET, 0, NULL, NULL, NULL);
	MarkGUCPrefixReserved("epp_ext");

	services_register(service_table);
}
