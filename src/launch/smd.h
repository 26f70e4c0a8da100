/*
 * Signed marks (RFC 7848), verified as RFC 9361, section 5.2.2, asks.
 *
 * Verifying writes nothing, and reads neither a file nor the network.
 */
#ifndef EPP_LAUNCH_SMD_H
#define EPP_LAUNCH_SMD_H

#include "pg/list.h"
#include "xml/reader.h"

#define MARK_URI "urn:ietf:params:xml:ns:mark-1.0"
#define SIGNED_MARK_URI "urn:ietf:params:xml:ns:signedMark-1.0"

typedef struct SignedMark
{
	/* Why the mark is refused, as a sentence for the registrar. NULL if it is good. */
	const char *fault;

	/* What was signed. Absent (NULL, NIL, NO_TIME) unless a trusted validator signed it. */
	const char *id;
	List *labels; /* of char *, in lower case and sorted */
	TimestampTz not_before;
	TimestampTz not_after;
	const char *mark; /* its <mark:mark>, for xml_fragment() */
} SignedMark;

/*
 * Verifies an <smd:signedMark> or <smd:encodedSignedMark> of a validated document. The label is a
 * lower-case A-label, or NULL for any. Raises no error for a bad mark: see fault.
 */
extern SignedMark *smd_verify(const Element *element, const char *label, TimestampTz at);

/* The labels of all the marks in a <mark:mark>, signed or not, in lower case and each once. */
extern List *mark_labels(const Element *mark);

#endif
