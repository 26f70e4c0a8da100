/*
 * The one row of epp.server, or its defaults.
 */
#ifndef EPP_POLICY_SERVER_H
#define EPP_POLICY_SERVER_H

#include "datatype/timestamp.h"
#include "nodes/pg_list.h"

typedef struct Server
{
	const char *id;
	const char *roid_suffix;
	bool advertise_drafts;
	bool strong_authinfo;
	int max_sessions;
	const Interval *session_timeout;
	List *org_review;
	List *org_roles;
} Server;

extern const Server *server_settings(void);

#endif
