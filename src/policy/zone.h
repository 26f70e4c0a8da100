/*
 * Zones and their launch phases, cached.
 */
#ifndef EPP_POLICY_ZONE_H
#define EPP_POLICY_ZONE_H

#include "policy/during.h"
#include "types/period.h"

typedef enum ContactModel
{
	CONTACTS_OPTIONAL,
	CONTACTS_REQUIRED,
	CONTACTS_NONE
} ContactModel;

/* A row of epp.phase, with the defaults of its NULLs filled in. */
typedef struct Phase
{
	const char *phase;
	const char *subphase;
	During during;
	bool applications;
	bool review;
	bool claims;
	List *mark_models;
} Phase;

typedef struct Zone
{
	const char *name;
	bool external;
	List *periods; /* the months of each, as integers */
	Period default_period;
	Period max_term;
	ContactModel contacts;
	bool key_data; /* RFC 5910's key data interface, and not its DS one */
	const Interval *add_grace;
	const Interval *renew_grace;
	const Interval *auto_renew_grace;
	const Interval *transfer_grace;
	const Interval *transfer_wait;
	const Interval *transfer_lock;
	const Interval *redemption;
	const Interval *restore_wait;
	const Interval *pending_delete;
	const Interval *notice_window;

	/* Never empty: a zone without rows in epp.phase has one endless "open". */
	List *phases;
	bool has_phase_rows;
} Zone;

extern const Zone *zone_named(const char *name);

/* The longest zone that a name is or ends in, at any depth. */
extern const Zone *zone_above(const char *name);

/* The zone in which a name could be registered, else NULL. */
extern const Zone *zone_of_domain(const char *name);

extern bool zone_offers(const Zone *zone, Period period);

#endif
