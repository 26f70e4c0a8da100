/*
 * A command on its way through the pipeline:
 *
 *     read and validate -> the mapping's prepare -> each before -> the handler -> each after
 *
 * All of it runs in one subtransaction and one memory context, so a step refuses with refuse()
 * and frees nothing.
 */
#ifndef EPP_PROTOCOL_COMMAND_H
#define EPP_PROTOCOL_COMMAND_H

#include "policy/registrar.h"
#include "policy/zone.h"
#include "protocol/response.h"
#include "xml/document.h"

#define MAX_CHECKED_OBJECTS 1000
#define MAX_SERVICES 16

typedef enum Verb
{
	VERB_NONE,
	VERB_CHECK,
	VERB_INFO,
	VERB_CREATE,
	VERB_DELETE,
	VERB_RENEW,
	VERB_TRANSFER,
	VERB_UPDATE,
	VERB_POLL,
	VERB_LOGIN,
	VERB_LOGOUT,
	VERB_HELLO,
	VERB_COUNT
} Verb;

/* The op of a transfer or a poll, or of an update that is a restore (RFC 3915). */
typedef enum Operation
{
	OP_NONE,
	OP_REQUEST,
	OP_QUERY,
	OP_APPROVE,
	OP_REJECT,
	OP_CANCEL,
	OP_POLL_REQUEST,
	OP_POLL_ACK,
	OP_RESTORE_REQUEST,
	OP_RESTORE_REPORT
} Operation;

/* One object of a <check>. It is available until some step gives a reason why not. */
typedef struct Check
{
	const char *spelling; /* as it was asked, and as it is answered */
	const char *id;       /* its stored form, or NULL if it is malformed */
	const Zone *zone;     /* a domain's zone, or NULL if it is not served */
	const Phase *phase;   /* that an availability check asks about, from launch's `before` */
	const char *reason;
} Check;

typedef struct Command Command;
typedef void (*Handler)(Command *command);

struct Mapping;
struct Service;

struct Command
{
	/* Who sent it, and how. */
	const char *client_id;
	const Registrar *client;
	bool all_services;
	List *services;
	bool external; /* it came through epp.before_command or epp.after_command */
	TimestampTz now;

	/* What it says. */
	Document *document;
	Verb verb;
	Operation op;
	const Element *verb_element; /* <create> */
	const Element *body;         /* <domain:create> */
	const Element *extensions;   /* <extension> */
	const struct Mapping *mapping;
	const char *id; /* the object's key, which `prepare` turns into its stored form */
	List *checks;   /* of Check, in place of id */

	/* Of a domain command other than a check, from `prepare`. */
	const Zone *zone;
	Period period; /* as asked or the zone's default, on create, renew and transfer request */

	/* From launch's `before`, for the hooks that follow it. */
	const Phase *phase;      /* in which a create is taken */
	const char *application; /* the id, if the command makes or concerns one and not a domain */

	/* The mapping's handler, or that of a `before` that has taken the command over. */
	Handler handler;
	bool taken_over;

	Response response;
	void *states[MAX_SERVICES];
};

extern const char *verb_name(Verb verb);

/* As the op attribute spells it; NULL for OP_NONE. */
extern const char *operation_name(Operation op);

/* Whether it changes an object, and so is logged. */
extern bool command_is_transform(const Command *command);

/* Whether its object is a "domain", a "host" and so on. */
extern bool command_is_on(const Command *command, const char *object);

/* Whether the client logged in with a namespace. */
extern bool command_speaks(const Command *command, const char *uri);

/* Its extension element of a namespace, which is known to belong on it; else NULL. */
extern const Element *command_extension(const Command *command, const char *uri);

/*
 * Answers the command with another handler, also where a registry with tables of its own would
 * have. A check that is taken over gets no <chkData> but what that handler writes.
 */
extern void command_take_over(Command *command, Handler handler);

/* A service's own notes on this command, zeroed when first asked for. */
extern void *command_state(Command *command, const struct Service *service, size_t size);

/* Opens the element of <resData>, such as "infData", in the version that was asked. */
extern XmlWriter *command_begin_data(Command *command, const char *name);

/* Its reason as a <chkData> can hold it, or NULL if the object is available. */
extern const char *check_reason(const Check *check);

/* Makes an object unavailable. The first reason stands; it is cut to fit when it is written. */
static inline void
check_deny(Check *check, const char *reason)
{
	if (check->reason == NULL)
		check->reason = reason;
}

#endif
