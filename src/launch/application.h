/*
 * Applications and launch registrations (RFC 8334, sections 2.1 and 2.4): the rows of
 * epp.application.
 */
#ifndef EPP_LAUNCH_APPLICATION_H
#define EPP_LAUNCH_APPLICATION_H

#include "launch/elements.h"
#include "pg/probe.h"
#include "registry/domain_spec.h"

typedef enum Status
{
	STATUS_PENDING_VALIDATION,
	STATUS_VALIDATED,
	STATUS_INVALID,
	STATUS_PENDING_ALLOCATION,
	STATUS_CUSTOM,
	STATUS_ALLOCATED,
	STATUS_REJECTED,
	STATUS_COUNT
} Status;

typedef struct Application
{
	const Row *row;
	const char *id;
	const char *name;
	const char *registrar;
	PhaseName phase;
	Status status;
	bool is_registration; /* its id stays off the wire */
} Application;

/* What stands open for a name. A pending registration is always alone. */
typedef enum Contest
{
	CONTEST_NONE,
	CONTEST_APPLICATIONS,
	CONTEST_REGISTRATION
} Contest;

extern const char *status_word(Status status);

static inline bool
status_is_open(Status status)
{
	return status != STATUS_ALLOCATED && status != STATUS_REJECTED;
}

/* Each gives NULL if there is none. */
extern Application *application_of_row(const Row *row);
extern Application *application_find(const char *id);
extern Application *application_lock(const char *id);
extern Application *application_pending_registration(const char *name);

/* One probe serves any number of names. */
extern Probe *contest_probe(void);
extern Contest contest_find(Probe *probe, const char *name);
extern Contest contest_of(const char *name);

/* Whether a contest keeps a name from another application, or from a registration. */
static inline bool
contest_excludes(Contest contest, bool application)
{
	return contest == CONTEST_REGISTRATION || (contest == CONTEST_APPLICATIONS && !application);
}

extern DomainSpec *application_spec(const Application *application);
extern SpecInfo application_info(const Application *application);

/* Writes <launch:infData>. */
extern void application_write(XmlWriter *out, const Application *application, bool with_marks);

/* Queues the message of RFC 8334 section 2.5 for its present status. */
extern void application_notify(const Application *application, TimestampTz at);

/* Lets go of its contacts and hosts, and announces that it was rejected or withdrawn. */
extern void application_end(const Application *application, TimestampTz at, Command *command);

#endif
