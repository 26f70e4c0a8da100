/*
 * Organizations (RFC 8543, draft-ietf-regext-org-08) and references to them (RFC 8544).
 */
#ifndef EPP_ORG_SERVICE_H
#define EPP_ORG_SERVICE_H

#include "protocol/service.h"

#define ORG_URI "urn:ietf:params:xml:ns:epp:org-1.0"
#define ORG_08_URI "urn:ietf:params:xml:ns:org-1.0"
#define ORGEXT_URI "urn:ietf:params:xml:ns:epp:orgext-1.0"

/* All that differs between the versions but their namespaces. */
typedef struct OrgVersion
{
	const char *role_id;
} OrgVersion;

extern const Service org_service;

#endif
