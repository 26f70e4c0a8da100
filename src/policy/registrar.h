/*
 * Registrars, cached.
 */
#ifndef EPP_POLICY_REGISTRAR_H
#define EPP_POLICY_REGISTRAR_H

#include "nodes/pg_list.h"
#include "utils/numeric.h"

typedef struct Registrar
{
	const char *id;
	const char *currency;
	Numeric credit_limit;
	Numeric low_balance; /* or NULL */
	bool suspended;
	bool all_zones;
	List *zones;
	bool needs_certificate;
	List *certificates; /* of bytea */
} Registrar;

/* NULL if there is none; the second refuses that with 2200. */
extern const Registrar *registrar_find(const char *id);
extern const Registrar *registrar_require(const char *id);

/* Refuses with 2201 a zone that it does not have. */
extern void registrar_require_zone(const Registrar *registrar, const char *zone);

extern bool registrar_has_certificate(const Registrar *registrar, const bytea *sha256);

#endif
