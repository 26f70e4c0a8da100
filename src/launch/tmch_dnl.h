/*
 * Looking labels up in the validators' domain name label lists (RFC 9361, section 6.1).
 */
#ifndef EPP_LAUNCH_TMCH_DNL_H
#define EPP_LAUNCH_TMCH_DNL_H

#include "pg/clock.h"
#include "pg/list.h"

/* The validator that is meant where none is named (RFC 8334, section 2.2). */
#define TMCH_VALIDATOR "tmch"

/* The validator and the key are XML Schema tokens. */
typedef struct Claim
{
	const char *validator;
	const char *key;
	TimestampTz listed_at;
} Claim;

typedef struct Dnl Dnl;

/* Open it once for all the names of a command: they then see one state of the lists. */
extern Dnl *dnl_open(void);

/* A Claim for each validator that lists a lower-case A-label, in the order of their names. */
extern List *dnl_claims(Dnl *dnl, const char *label);

extern void dnl_close(Dnl *dnl);

#endif
