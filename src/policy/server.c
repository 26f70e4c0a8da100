/*
 * The server's settings.
 */
#include "postgres.h"

#include "pg/cache.h"
#include "pg/query.h"
#include "policy/server.h"

/* The same as the columns' defaults. */
static Server
default_settings(void)
{
	static const Interval one_hour = {.time = USECS_PER_HOUR};

	return (Server){
		.id = "epp_ext",
		.roid_suffix = "EPP",
		.advertise_drafts = true,
		.max_sessions = 50,
		.session_timeout = &one_hour,
		.org_roles = list_make4("registrar", "reseller", "privacyproxy", "dns-operator"),
	};
}

static Server
stored_settings(const Row *row)
{
	return (Server){
		.id = row_text(row, "id"),
		.roid_suffix = row_text(row, "roid_suffix"),
		.advertise_drafts = row_bool(row, "advertise_drafts"),
		.strong_authinfo = row_bool(row, "strong_authinfo"),
		.max_sessions = (int) row_int(row, "max_sessions"),
		.session_timeout = row_interval(row, "session_timeout"),
		.org_review = row_texts(row, "org_review"),
		.org_roles = row_texts(row, "org_roles"),
	};
}

static void *
load_server(const char *key)
{
	const Row *row = sql_latest_row("SELECT * FROM epp.server");
	Server *server = palloc(sizeof(Server));

	*server = row != NULL ? stored_settings(row) : default_settings();
	return server;
}

const Server *
server_settings(void)
{
	static Cache cache = {.tables = {"epp.server"}, .load = load_server};

	return cache_get(&cache, "");
}
