/*
 * The <panData> that tells a registrar how a pending action ended (RFC 5730, section 2.6).
 */
#ifndef EPP_PROTOCOL_OUTCOME_H
#define EPP_PROTOCOL_OUTCOME_H

#include "xml/writer.h"

typedef struct Outcome
{
	const char *id;
	bool approved;
	const char *cltrid; /* of the command that was answered with 1001 */
	const char *svtrid;
	TimestampTz at;
} Outcome;

/* `key` is the element that identifies an object in that namespace: "name" or "id". */
extern void outcome_write(XmlWriter *out, const Namespace *space, const char *key,
						  const Outcome *outcome);

#endif
