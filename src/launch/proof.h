/*
 * What a create shows for its right to a name: marks (RFC 8334, section 2.6) and claims notices
 * (section 3.3.2).
 */
#ifndef EPP_LAUNCH_PROOF_H
#define EPP_LAUNCH_PROOF_H

#include "protocol/command.h"

/* Mark codes are secrets, and are not kept. */
typedef struct Proof
{
	List *marks;   /* each <mark:mark>, as XML */
	List *notices; /* each <launch:notice>, as XML */

	/* Marks were sent, and none of them could be verified. */
	bool needs_validation;

	/* What the Clearinghouse is told: the first signed mark, and its own notice. */
	const char *smd_id;
	const char *notice_id;
	TimestampTz notice_accepted_at;
} Proof;

/*
 * Holds a <launch:create>, or NULL for none, to the demands of command->phase. Refuses what is
 * missing with 2003 and what is bad with 2306.
 */
extern Proof proof_verify(const Command *command, const Element *create);

#endif
