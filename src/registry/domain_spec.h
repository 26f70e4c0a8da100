/*
 * What a domain create asks for. A create registers it at once; a launch application keeps it, and
 * registers it on allocation.
 */
#ifndef EPP_REGISTRY_DOMAIN_SPEC_H
#define EPP_REGISTRY_DOMAIN_SPEC_H

#include "protocol/command.h"
#include "registry/dnssec.h"
#include "registry/link.h"

typedef struct DomainSpec
{
	const char *name;
	const Zone *zone;
	const char *registrar;
	Period period;
	List *links; /* of Link: the registrant, the other contacts and the name servers */
	bool host_attributes;
	List *glue; /* "host address", where an external zone takes host attributes */
	const bytea *auth_hash;
	Dnssec dnssec;
} DomainSpec;

/*
 * Reads a <domain:create> with its secDNS, and refuses what the zone does. The rules of an external
 * zone for name servers, contacts and DNSSEC are left to its registry. It writes nothing.
 */
extern DomainSpec *domain_spec_read(const Command *command);

/* Applies a <domain:update> with its secDNS to an application, which has no statuses to change. */
extern void domain_spec_update(DomainSpec *spec, const Command *command);

/*
 * Makes the spec's contacts and hosts all that an application links, and refuses an absent one with
 * 2303. It does nothing in an external zone. links_replace(owner, NIL) lets them go.
 */
extern void domain_spec_link(const DomainSpec *spec, const char *application);

/* What an application's <domain:infData> has beside its spec. */
typedef struct SpecInfo
{
	const char *roid;
	bool pending; /* its status is pendingCreate, and not ok */
	TimestampTz created_at;
	TimestampTz updated_at; /* NO_TIME if its sponsor has never updated it */
} SpecInfo;

/* Writes <domain:infData> for the sponsor, as in a poll message. */
extern void domain_spec_write(XmlWriter *out, const DomainSpec *spec, const SpecInfo *info);

/* Answers a <domain:info> with it, obeying `hosts`, and with secDNS if the client speaks that. */
extern void domain_spec_answer(Command *command, const DomainSpec *spec, const SpecInfo *info);

/*
 * A table keeps a spec in the columns of (LIKE epp_internal.domain_spec), beside its own `name`
 * and `registrar`.
 */
#define DOMAIN_SPEC_COLUMNS                                                                        \
	"period, registrant, admin_contacts, billing_contacts, tech_contacts, name_servers, "          \
	"host_attributes, glue, auth_hash, dnssec, max_sig_life"
#define DOMAIN_SPEC_VALUES(spec)                                                                   \
	domain_spec_value(spec, 0), domain_spec_value(spec, 1), domain_spec_value(spec, 2),            \
		domain_spec_value(spec, 3), domain_spec_value(spec, 4), domain_spec_value(spec, 5),        \
		domain_spec_value(spec, 6), domain_spec_value(spec, 7), domain_spec_value(spec, 8),        \
		domain_spec_value(spec, 9), domain_spec_value(spec, 10)

extern Value domain_spec_value(const DomainSpec *spec, int column);

/* While the application holds its links, name servers come from those, and so follow a rename. */
extern DomainSpec *row_domain_spec(const Row *row, const char *application);

/*
 * Creates the domain, dated `at`, and announces EVENT_CREATED for that application, whose links
 * pass to the domain. Returns the domain's ROID. A name that is taken is refused with 2302. In an
 * external zone it only announces, and returns NULL.
 */
extern const char *domain_register(const DomainSpec *spec, TimestampTz at, const char *application);

/* Before a row of the spec is stored: refuses it unless its zone and registrar will stay. */
extern void domain_spec_pin(const DomainSpec *spec);

/* Whether epp.domain has the name, by an index probe. */
extern bool domain_exists(const char *name);

#endif
