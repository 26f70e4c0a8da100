/*
 * How a module plugs into the pipeline. api/services.c lists one Service for each module, and that
 * is the only way in which a lower floor reaches a higher one.
 *
 * Every array here ends with an element of zeroes, and every pointer may be NULL.
 */
#ifndef EPP_PROTOCOL_SERVICE_H
#define EPP_PROTOCOL_SERVICE_H

#include "pg/row.h"
#include "protocol/command.h"
#include "protocol/event.h"

/* One version of an object mapping: an <objURI> of the greeting. */
typedef struct Mapping
{
	Namespace space;
	const char *object;  /* "domain", "org": the same in every version */
	const char *key;     /* the element that identifies an object: "name" or "id" */
	bool draft;          /* advertised only under epp.server.advertise_drafts */
	bool replaceable;    /* a registry with tables of its own handles these commands itself */
	const void *version; /* the module's own row of differences */

	/*
	 * Runs before every hook, and also for a registry with tables of its own: so it reads the
	 * command and applies policy, but looks at no object.
	 */
	Handler prepare;
	Handler handlers[VERB_COUNT];
} Mapping;

/* A command on which an extension element belongs. */
typedef struct Placement
{
	const char *element;
	const char *object;
	Verb verb;
	Operation op; /* OP_NONE for any */
} Placement;

/* An <extURI> of the greeting. */
typedef struct Extension
{
	const char *uri;
	const Placement *placements;
} Extension;

/* How a violated constraint is told to a registrar. */
typedef struct ConstraintRule
{
	const char *constraint;
	ResultCode code;
	const char *reason;
} ConstraintRule;

/* One piece of work that time has made due. */
typedef struct DueItem
{
	TimestampTz at;
	const char *key;
	const Row *row; /* for the module's own use */
} DueItem;

typedef struct DueWork
{
	/*
	 * Finds and locks the first item, in the order of (at, key), that is due by now and not before
	 * `from`, skipping locked rows. `from` begins at (-infinity, ""), and spares the index scan the
	 * entries that this transaction has already finished with.
	 */
	bool (*next)(TimestampTz now, const DueItem *from, DueItem *item);

	/* Does it, dated item->at, so that it is no longer due. */
	void (*run)(const DueItem *item);
} DueWork;

typedef struct Service
{
	const char *name;
	const Mapping *mappings; /* the newest version first */
	const Extension *extensions;
	const ConstraintRule *rules;
	const DueWork *due;

	/* Clears away lapsed rows at the end of epp.run_due, which does not count them. */
	void (*tidy)(TimestampTz now);

	/*
	 * The hooks run for every command on an object, in the order of the table, and see only the
	 * Command. `before` may refuse it or take it over, and must write nothing: for a registry with
	 * tables of its own it runs in both halves. `after` runs only on success.
	 */
	Handler before;
	Handler after;

	void (*on_event)(const Event *event);

	/*
	 * Writes a message that was queued under this service's name, in the newest version that the
	 * reader speaks or else the newest of all. The row has the columns message, payload and
	 * snapshot. The queue itself wraps what the reader did not log in with.
	 */
	void (*write_poll)(Command *command, const Row *message);
} Service;

/* The table ends with NULL. */
extern void services_register(const Service *const *table);
extern const Service *const *services_all(void);

#define for_each_service(service)                                                                  \
	for (const Service *const *service##_at = services_all(), *service;                            \
		 (service = *service##_at) != NULL; service##_at++)

/* Each gives NULL if no service has it. */
extern const Service *service_named(const char *name);
extern const Mapping *service_mapping(const char *uri);
extern const Extension *service_extension(const char *uri);
extern const ConstraintRule *service_rule(const char *constraint);

/* The newest of a service's mappings that the client logged in with, else the newest of all. */
extern const Mapping *service_newest_mapping(const Service *service, const Command *command);

#endif
