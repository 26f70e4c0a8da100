/*
 * Names in a launch: the table epp_internal.launch_name.
 */
#include "postgres.h"

#include "launch/holding.h"
#include "pg/query.h"
#include "types/domain_name.h"

/* Every purge and transfer asks this, so it runs no query. */
bool
holding_exists(const char *name)
{
	Probe *probe = probe_open("epp_internal", "launch_name_pkey");
	const Row *row = probe_find(probe, name);
	bool held = row != NULL && !row_is_null(row, "application");

	probe_close(probe);
	return held;
}

void
holding_lock(const char *name)
{
	sql_run("INSERT INTO epp_internal.launch_name (name) VALUES ($1)"
			" ON CONFLICT (name) DO UPDATE SET sponsor = launch_name.sponsor",
			val_name(name));
}

void
holding_begin(const char *name, const char *application, const char *sponsor)
{
	/* A rival that the same statement rejected may have released the row. */
	sql_run("INSERT INTO epp_internal.launch_name (name, application, sponsor) VALUES ($1, $2, $3)"
			" ON CONFLICT (name) DO UPDATE SET application = $2, sponsor = $3, gaining = NULL",
			val_name(name), val_text(application), val_text(sponsor));
}

/*
 * Its caller may have locked an application that the holder of the name is waiting for, so it skips
 * a locked row, which at worst stays. An application can come in until the row is locked, so they
 * are looked for again.
 */
void
holding_release(const char *name)
{
	if (holding_exists(name) || contest_of(name) != CONTEST_NONE)
		return;
	if (sql_latest_row("SELECT FROM epp_internal.launch_name"
					   " WHERE name = $1 AND application IS NULL FOR UPDATE SKIP LOCKED",
					   val_name(name)) == NULL)
		return;
	sql_latest_rows("DELETE FROM epp_internal.launch_name"
					" WHERE name = $1 AND NOT EXISTS (SELECT FROM epp.application"
					"                                 WHERE name = $1 AND settled_at IS NULL)"
					" RETURNING name",
					val_name(name));
}

Application *
holding_find(const char *name, const char **sponsor)
{
	const Row *row = sql_row("SELECT a.*, n.sponsor"
							 "  FROM epp_internal.launch_name n"
							 "  JOIN epp.application a ON a.id = n.application"
							 " WHERE n.name = $1",
							 val_name(name));

	*sponsor = row == NULL ? NULL : row_text(row, "sponsor");
	return application_of_row(row);
}

void
holding_end(const char *name)
{
	if (!holding_exists(name))
		return;
	holding_begin(name, NULL, NULL);
	holding_release(name);
}

/* An external registry need not say who gained by an approval, so the request is noted. */
void
holding_follow_transfer(const Event *event)
{
	if (!holding_exists(event->id))
		return;
	if (event->kind == EVENT_TRANSFER_REQUESTED)
		sql_run("UPDATE epp_internal.launch_name SET gaining = $2 WHERE name = $1",
				val_name(event->id), val_text(event->registrar));
	else if (event->kind == EVENT_TRANSFER_CANCELLED)
		sql_run("UPDATE epp_internal.launch_name SET gaining = NULL WHERE name = $1",
				val_name(event->id));
	else
		sql_run("UPDATE epp_internal.launch_name"
				"   SET sponsor = coalesce($2, gaining, sponsor), gaining = NULL"
				" WHERE name = $1",
				val_name(event->id), val_text(event->registrar));
}
