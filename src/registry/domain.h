/*
 * A registered name (RFC 5731), and the parts of the domain mapping.
 */
#ifndef EPP_REGISTRY_DOMAIN_H
#define EPP_REGISTRY_DOMAIN_H

#include "protocol/service.h"
#include "registry/domain_spec.h"
#include "registry/object.h"

#define RGP_URI "urn:ietf:params:xml:ns:rgp-1.0"

/* How a deleted domain goes on (RFC 3915). All of it is absent for one that is not deleted. */
typedef struct Deletion
{
	TimestampTz at;
	TimestampTz redemption_ends_at;
	TimestampTz restore_ends_at; /* while a restore request waits for its report */
	TimestampTz purge_at;
	const char *cltrid;
	const char *svtrid;
} Deletion;

#define NO_DELETION ((Deletion){NO_TIME, NO_TIME, NO_TIME, NO_TIME, NULL, NULL})

typedef struct Domain
{
	Object object;
	const char *zone;
	TimestampTz expires_at;
	Dnssec dnssec;
	Deletion deletion;
} Domain;

static inline bool
domain_is_deleted(const Domain *domain)
{
	return domain->deletion.at != NO_TIME;
}

static inline Owner
domain_owner(const Domain *domain)
{
	return (Owner){OWNER_DOMAIN, domain->object.id};
}

/* domain.c: the row, and its <infData> */

extern const ObjectKind domain_kind;

/* How much of a domain an <infData> shows. */
typedef struct DomainView
{
	bool for_sponsor;
	bool contacts;
	bool name_servers;
	bool subordinates;
	bool host_attributes; /* the form of the name servers, with this glue: see DomainSpec */
	const List *glue;
} DomainView;

#define WHOLE_DOMAIN                                                                               \
	((DomainView){                                                                                 \
		.for_sponsor = true, .contacts = true, .name_servers = true, .subordinates = true})

/* The domain that a spec asks for, without ROID or expiry. */
extern Domain *domain_of_spec(const DomainSpec *spec, TimestampTz at);

/* Stores it with its links. A name that is taken is refused with 2302. */
extern Domain *domain_insert(const DomainSpec *spec, TimestampTz at);
extern void domain_save(const Domain *domain);
extern void domain_remove(const Domain *domain);

extern const Zone *domain_zone(const Domain *domain);
extern Domain *domain_lock_own(const Command *command);

/* RFC 5731, section 3.2.4: a domain's subordinate hosts go with it to a new sponsor. */
extern void domain_move_hosts(const Object *domain);

/* The whole of it, less what the `hosts` attribute of an <info> leaves out. */
extern DomainView domain_view_asked(const Command *command);

/* One without an expiry is an application's, and has neither subordinate hosts nor `inactive`. */
extern void domain_write(XmlWriter *out, const Domain *domain, const List *links, DomainView view);

/* domain_spec.c */

/* Applies the name servers and contacts of an <update> to a spec's links and glue. */
extern void domain_spec_relink(DomainSpec *spec, const Element *update);

/* domain_policy.c: what needs no object */

extern void domain_prepare(Command *command);

/* domain_term.c: the registration period */

/* Takes back the years of the renewals and the transfer among some grace periods. */
extern void term_take_back(Domain *domain, const List *graces);

extern void domain_renew(Command *command);
extern void domain_auto_renew(Domain *domain);
extern void domain_plan_transfer(Object *object, const Command *command);
extern void domain_complete_transfer(Object *object, Event *event);

/* domain_deletion.c: RFC 3915 */

extern void domain_delete(Command *command);
extern void domain_restore(Command *command);
extern void domain_purge(const Domain *domain);

/* Begins the redemption period in memory, if no subordinate host forbids it. */
extern void domain_begin_redemption(Domain *domain, TimestampTz at);

/* Writes <rgp:infData>, if the domain is in any of the periods. */
extern void rgp_write_info(XmlWriter *out, const Domain *domain, TimestampTz now);

/* domain_due.c */

extern const DueWork domain_due_work[];

/* When time next makes work of it. */
extern TimestampTz domain_due_at(const Domain *domain);

#endif
