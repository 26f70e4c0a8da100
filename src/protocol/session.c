/*
 * Sessions (RFC 5730, sections 2 and 2.9.1). Their state is in a table, so that any pooled
 * connection can serve any of them. A session ends by losing its row.
 */
#include "postgres.h"

#include "access/xact.h"
#include "utils/builtins.h"
#include "utils/uuid.h"

#include "pg/function.h"
#include "pg/ids.h"
#include "pg/query.h"
#include "policy/server.h"
#include "protocol/envelope.h"
#include "protocol/greeting.h"
#include "protocol/password.h"
#include "protocol/pipeline.h"
#include "protocol/service.h"

#define MAX_LOGIN_FAILURES 3

/* Each new session clears away more abandoned ones than it can ever add. */
#define SWEPT_AT_OPEN 16

/* A busy session's row is written once a second, and not for each command. */
#define TOUCH_AFTER USECS_PER_SEC

typedef struct Session
{
	Value id;
	const Row *row; /* NULL if it has ended */
	Command *command;
} Session;

/* A session that was last used at or before this time has ended. */
static TimestampTz
idle_limit(void)
{
	return time_subtract(clock_now(), server_settings()->session_timeout);
}

static void
end_session(Value id)
{
	sql_run("DELETE FROM epp_internal.session WHERE id = $1", id);
}

static const Row *
find_session(Value id)
{
	return sql_row("SELECT registrar, services, cert_sha256, used_at "
				   "FROM epp_internal.session WHERE id = $1",
				   id);
}

/* Outside the command's subtransaction, since a refused command is use too. */
static const Row *
resume_session(Value id)
{
	const Row *row = find_session(id);

	if (row == NULL)
		return NULL;

	TimestampTz used_at = row_time(row, "used_at");
	TimestampTz now = clock_now();
	TimestampTz limit = idle_limit();
	if (used_at <= limit)
	{
		if (!XactReadOnly)
			end_session(id);
		return NULL;
	}
	if (now - used_at >= Min(TOUCH_AFTER, (now - limit) / 100) && !XactReadOnly)
		sql_run("UPDATE epp_internal.session SET used_at = $2 WHERE id = $1", id, val_time(now));
	return row;
}

/* This and the next set the response without raising an error, which would undo their writes. */
static void
fail_login(Session *session)
{
	static const char reason[] = "the client id, password or client certificate is wrong";
	const Row *row = sql_row("UPDATE epp_internal.session SET failures = failures + 1 "
							 "WHERE id = $1 RETURNING failures",
							 session->id);
	bool is_last = row == NULL || row_int(row, "failures") >= MAX_LOGIN_FAILURES;

	if (is_last)
		end_session(session->id);
	response_fail(&session->command->response,
				  is_last ? EPP_AUTHENTICATION_CLOSING : EPP_AUTHENTICATION_ERROR, reason);
}

static bool
admit_one_more(Session *session, const Registrar *registrar)
{
	int limit = server_settings()->max_sessions;

	/* One registrar's logins take turns, so that two cannot both have the last place. */
	sql_run("SELECT FROM epp_internal.password WHERE registrar = $1 FOR UPDATE",
			val_text(registrar->id));
	const Row *live = sql_latest_row("SELECT count(*) FROM epp_internal.session "
									 "WHERE registrar = $1 AND used_at > $2",
									 val_text(registrar->id), val_time(idle_limit()));
	if (row_int(live, "count") < limit)
		return true;

	end_session(session->id);
	response_fail(&session->command->response, EPP_SESSION_LIMIT,
				  psprintf("a registrar may be logged in at most %d times at once", limit));
	return false;
}

static List *
add_known_uris(List *uris, const Element *parent, const char *name)
{
	for_each_child(element, parent, name)
	{
		char *uri = xml_token(element);

		if ((service_mapping(uri) || service_extension(uri)) && !list_has_string(uris, uri))
			uris = lappend(uris, uri);
	}
	return uris;
}

static List *
read_services(const Element *login)
{
	const Element *services = xml_child(login, "svcs");

	return add_known_uris(add_known_uris(NIL, services, "objURI"),
						  xml_child(services, "svcExtension"), "extURI");
}

static void
check_login_options(Command *command)
{
	envelope_route(command);

	const char *language = xml_child_token(xml_child(command->verb_element, "options"), "lang");
	if (pg_strcasecmp(pnstrdup(language, strcspn(language, "-")), EPP_LANGUAGE) != 0)
		refuse(EPP_UNIMPLEMENTED_OPTION, "this server answers in \"" EPP_LANGUAGE "\", not \"%s\"",
			   text_clip(language, 20));
}

static void
log_in(Session *session)
{
	const Element *login = session->command->verb_element;

	check_login_options(session->command);

	const char *id = xml_child_token(login, "clID");
	const Registrar *registrar = registrar_find(id);
	if (!password_matches(id, xml_child_token(login, "pw")) || registrar == NULL ||
		(registrar->needs_certificate &&
		 !registrar_has_certificate(registrar, row_varlena(session->row, "cert_sha256"))))
	{
		fail_login(session);
		return;
	}
	if (registrar->suspended)
		refuse(EPP_AUTHORIZATION_ERROR, "registrar \"%s\" is suspended", id);
	if (!admit_one_more(session, registrar))
		return;

	if (sql_run("UPDATE epp_internal.session SET registrar = $2, services = $3 "
				"WHERE id = $1 AND registrar IS NULL",
				session->id, val_text(id), val_texts(read_services(login))) == 0)
		refuse(EPP_USE_ERROR, "this session has logged in or ended meanwhile");
	if (xml_child(login, "newPW") != NULL)
		password_set(id, xml_child_token(login, "newPW"));
}

static void
serve(void *argument)
{
	Session *session = argument;
	Command *command = session->command;
	bool logged_in = command->client_id != NULL;

	if (session->row == NULL)
		refuse(EPP_FAILED_CLOSING, "this session has ended; connect and log in again");
	envelope_require_command(command);

	if (command->verb == VERB_LOGIN && logged_in)
		refuse(EPP_USE_ERROR, "this session is already logged in");
	else if (command->verb == VERB_LOGIN)
		log_in(session);
	else if (command->verb != VERB_HELLO && !logged_in)
		refuse(EPP_USE_ERROR, "log in first");
	else if (command->verb == VERB_LOGOUT)
	{
		envelope_route(command);
		end_session(session->id);
		command->response.code = EPP_OK_ENDING;
	}
	else
	{
		pipeline_before(command);
		pipeline_act(command);
	}
}

static Value
session_argument(FunctionCallInfo fcinfo)
{
	return (Value){UUIDOID, PG_GETARG_DATUM(0), PG_ARGISNULL(0)};
}

static Datum
session_execute(FunctionCallInfo fcinfo, int options)
{
	Command *command = pipeline_begin(argument_bytes(fcinfo, 1), options);
	Session session = {.id = session_argument(fcinfo), .command = command};

	session.row = resume_session(session.id);
	if (session.row != NULL)
	{
		command->client_id = row_text(session.row, "registrar");
		command->services = row_texts(session.row, "services");
	}
	pipeline_attempt(command, serve, &session);
	PG_RETURN_TEXT_P(pipeline_end(command, pipeline_answer(command)));
}

PG_FUNCTION_INFO_V1(epp_session_execute_text);
Datum
epp_session_execute_text(PG_FUNCTION_ARGS)
{
	return session_execute(fcinfo, 0);
}

PG_FUNCTION_INFO_V1(epp_session_execute_bytes);
Datum
epp_session_execute_bytes(PG_FUNCTION_ARGS)
{
	return session_execute(fcinfo, XML_ENCODED);
}

PG_FUNCTION_INFO_V1(epp_session_open);
Datum
epp_session_open(PG_FUNCTION_ARGS)
{
	Value certificate = {BYTEAOID, PG_GETARG_DATUM(0), PG_ARGISNULL(0)};
	Value address = {INETOID, PG_GETARG_DATUM(1), PG_ARGISNULL(1)};
	Datum id;

	sql_run("DELETE FROM epp_internal.session "
			"WHERE id = ANY (ARRAY(SELECT id FROM epp_internal.session WHERE used_at <= $1 "
			"                      LIMIT $2 FOR UPDATE SKIP LOCKED))",
			val_time(idle_limit()), val_int(SWEPT_AT_OPEN));

	/* Under epp_ext.id_seed, another connection may have drawn the same id. */
	do
		id = DirectFunctionCall1(uuid_in, CStringGetDatum(id_new_uuid()));
	while (
		sql_run("INSERT INTO epp_internal.session (id, cert_sha256, address, opened_at, used_at) "
				"VALUES ($1, $2, $3, $4, $4) ON CONFLICT DO NOTHING",
				val_datum(UUIDOID, id), certificate, address, val_time(clock_now())) == 0);
	return id;
}

PG_FUNCTION_INFO_V1(epp_session_close);
Datum
epp_session_close(PG_FUNCTION_ARGS)
{
	end_session(session_argument(fcinfo));
	PG_RETURN_VOID();
}

PG_FUNCTION_INFO_V1(epp_session_registrar);
Datum
epp_session_registrar(PG_FUNCTION_ARGS)
{
	const Row *row = find_session(session_argument(fcinfo));

	if (row == NULL || row_is_null(row, "registrar") || row_time(row, "used_at") <= idle_limit())
		PG_RETURN_NULL();
	PG_RETURN_TEXT_P(cstring_to_text(row_text(row, "registrar")));
}
