/*
 * The services. Hooks and events reach them in this order: launch settles the phase that a fee
 * depends on, and fees come last so that accounts are the last thing that a command locks.
 */
#include "postgres.h"

#include "api/services.h"
#include "fee/fee.h"
#include "launch/launch.h"
#include "maintenance/maintenance.h"
#include "org/service.h"
#include "protocol/poll.h"
#include "registry/services.h"

/* clang-format off */
const Service *const service_table[] = {
	&poll_service,

	/* registry */
	&domain_service,
	&host_service,
	&contact_service,

	/* maintenance */
	&maintenance_service,

	/* launch */
	&launch_service,

	/* organizations */
	&org_service,

	/* fees */
	&fee_service,

	NULL
};
/* clang-format on */
