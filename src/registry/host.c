/*
 * The host mapping (RFC 5732).
 *
 * A command locks the domain that it puts a host under first, and then the host. It locks a host
 * FOR UPDATE, which keeps new links out while it looks at those that exist.
 */
#include "postgres.h"

#include "registry/address.h"
#include "registry/host.h"
#include "registry/link.h"
#include "registry/roid.h"
#include "registry/services.h"
#include "registry/status.h"
#include "types/domain_name.h"
#include "xml/schema.h"

static Row *
select_host(const char *name, bool lock)
{
	if (lock)
		return sql_row("SELECT * FROM epp.host WHERE name = $1 FOR UPDATE", val_name(name));
	return sql_row("SELECT * FROM epp.host WHERE name = $1", val_name(name));
}

static Object *
host_of_row(const Row *row)
{
	Host *host = palloc(sizeof(Host));

	*host = (Host){
		.object = row_object(row, &host_kind),
		.domain = row_text(row, "domain"),
		.addresses = row_addresses(row, "addresses"),
	};
	return &host->object;
}

/* Why a well-formed name cannot be a host's, or NULL. */
static const char *
name_problem(const char *name)
{
	if (name_parent(name) == NULL)
		return "A host name needs two labels";
	return zone_named(name) != NULL ? "The name of a zone" : NULL;
}

/* The name that is one label under the host's zone, or NULL if it is in no built-in zone. */
static const char *
superordinate_name(const char *name)
{
	const Zone *zone = zone_above(name);

	if (zone == NULL || zone->external)
		return NULL;
	while (strcmp(name_parent(name), zone->name) != 0)
		name = name_parent(name);
	return name;
}

const char *
host_lock_domain(const char *name, const char *registrar)
{
	const char *problem = name_problem(name);

	if (problem != NULL)
		refuse(name_parent(name) == NULL ? EPP_VALUE_SYNTAX : EPP_POLICY_ERROR,
			   "%s cannot be a host: %s", name, problem);

	const char *domain = superordinate_name(name);

	if (domain == NULL)
		return NULL;

	Row *row = sql_row("SELECT registrar, deleted_at FROM epp.domain WHERE name = $1 FOR SHARE",
					   val_name(domain));

	if (row == NULL)
		refuse(EPP_DOES_NOT_EXIST, "host %s lies under %s, which does not exist", name, domain);
	if (!text_is(row_text(row, "registrar"), registrar))
		refuse(EPP_AUTHORIZATION_ERROR, "host %s lies under %s, which another registrar sponsors",
			   name, domain);
	if (!row_is_null(row, "deleted_at"))
		refuse(EPP_STATUS_PROHIBITS, "host %s lies under %s, which is deleted", name, domain);
	return domain;
}

void
host_require_glue(const char *name, const char *domain)
{
	if (sql_latest_row("SELECT FROM epp.host"
					   " WHERE name = $1 AND domain = $2 AND cardinality(addresses) = 0",
					   val_name(name), val_name(domain)) != NULL)
		refuse(EPP_POLICY_ERROR, "host %s needs an address to be a name server of %s", name,
			   domain);
}

void
host_keep_glue(const Host *before, const Host *after)
{
	if (after->domain == NULL || after->addresses != NIL || before->addresses == NIL)
		return;
	if (sql_latest_row("SELECT FROM (SELECT host FROM epp_internal.link"
					   "              WHERE domain = $1 OFFSET 0) AS own"
					   " WHERE host = $2",
					   val_name(after->domain), val_text(after->object.roid)) != NULL)
		refuse(EPP_POLICY_ERROR, "host %s is a name server of %s, so it needs an address",
			   after->object.id, after->domain);
}

/* Section 2.3: a host is pending transfer while its domain is. It is never stored so. */
static Object
with_domain_status(const Host *host)
{
	Object object = host->object;

	if (host->domain != NULL && status_pending(&object) == NULL &&
		sql_row("SELECT FROM epp.domain WHERE name = $1 AND transfer_status = 'pending'",
				val_name(host->domain)) != NULL)
	{
		object.statuses = list_copy(object.statuses);
		status_set(&object, PENDING_TRANSFER);
	}
	return object;
}

static void
describe_host(const Object *object, XmlWriter *data, XmlWriter *extension)
{
	const Host *host = (const Host *) object;
	Object shown = with_domain_status(host);

	object_begin_info(data, object);
	statuses_write(data, &shown, host_is_linked(object->roid) ? "linked" : NULL);
	addresses_write(data, host->addresses);
	object_write_history(data, object, NO_TIME, false);
	xml_end(data);
}

/* A registry with tables of its own has its own rules for names, so this refuses none. */
static void
host_prepare(Command *command)
{
	const char *problem;

	for_each_item(Check, check, command->checks)
		check->id = name_parse_ascii(check->spelling, &problem);
	if (command->verb == VERB_CHECK)
		return;

	const char *name = name_parse_ascii(command->id, &problem);

	if (name != NULL)
		command->id = name;
}

static void
host_check(Command *command)
{
	for_each_item(Check, check, command->checks)
	{
		const char *problem = NULL;

		if (check->id != NULL)
			problem = name_problem(check->id);
		else
			name_parse_ascii(check->spelling, &problem);
		check_deny(check, problem);
	}
	objects_check(command, "host_pkey");
}

static void
host_info(Command *command)
{
	name_require(command->id);
	describe_host(object_find(&host_kind, command), &command->response.data, NULL);
}

static void
require_accreditation(const Command *command, const char *domain)
{
	if (domain != NULL)
		registrar_require_zone(command->client, name_parent(domain));
}

static void
host_create(Command *command)
{
	const char *name = name_require(command->id);
	Object object = object_new(&host_kind, name, command->client_id, command->now);
	List *addresses = addresses_with(NIL, command->body);
	const char *domain = host_lock_domain(name, command->client_id);

	require_accreditation(command, domain);

	uint64 inserted = sql_run(
		"INSERT INTO epp.host (name, domain, roid, registrar, created_by, created_at, addresses)"
		" VALUES ($1, $2, $3, $4, $4, $5, $6::inet[])"
		" ON CONFLICT (name) DO NOTHING",
		val_name(name), val_name(domain), val_text(roid_new(host_kind.roid_letter)),
		val_text(command->client_id), val_time(command->now), val_texts(addresses));

	object_require_new(&object, inserted);
	object_announce(EVENT_CREATED, command);
	object_answer_create(command, &object, NO_TIME);
}

static Host *
lock_own_host(const Command *command)
{
	Host *host = (Host *) object_lock_own(&host_kind, command);
	Object shown = with_domain_status(host);

	require_accreditation(command, host->domain);
	status_forbid(&shown, PENDING_TRANSFER);
	return host;
}

static void
host_delete(Command *command)
{
	name_require(command->id);

	const Host *host = lock_own_host(command);

	status_permit(&host->object, VERB_DELETE);
	if (host_is_linked(host->object.roid))
		refuse(EPP_ASSOCIATION_PROHIBITS, "host %s is in use as a name server", command->id);
	sql_run("DELETE FROM epp.host WHERE name = $1", val_name(command->id));
	object_announce(EVENT_DELETED, command);
	object_announce(EVENT_PURGED, command);
}

static void
rename_host(Host *host, const char *name, const char *domain)
{
	/* Section 3.2.5 */
	if (host->domain == NULL && host_serves_others(host->object.roid, host->object.registrar))
		refuse(EPP_ASSOCIATION_PROHIBITS,
			   "external host %s serves another registrar's domain, so it cannot be renamed",
			   host->object.id);

	/* Left to the unique index, two hosts that swap names would wait for each other. */
	if (select_host(name, false) != NULL)
		refuse(EPP_EXISTS, "host %s already exists", name);

	host->object.id = name;
	host->domain = domain;
	if (domain == NULL)
		host->addresses = NIL;
}

static void
save_host(const char *old_name, const Host *host)
{
	sql_run("UPDATE epp.host"
			"   SET (" OBJECT_COLUMNS ") = ($2, $3, $4, $5, $6, $7),"
			"       name = $8, domain = $9, addresses = $10::inet[]"
			" WHERE name = $1",
			val_name(old_name), OBJECT_VALUES(&host->object), val_name(host->object.id),
			val_name(host->domain), val_texts(host->addresses));
}

static void
host_update(Command *command)
{
	const char *old_name = name_require(command->id);
	const char *asked = xml_child_token(xml_child(command->body, "chg"), "name");
	const char *name = asked != NULL ? name_require(asked) : old_name;
	bool renames = strcmp(name, old_name) != 0;
	const char *domain = NULL;

	if (renames)
	{
		object_require_sponsor(object_find(&host_kind, command), command);
		domain = host_lock_domain(name, command->client_id);
		require_accreditation(command, domain);
	}

	Host *host = lock_own_host(command);

	update_require_change(command);
	statuses_update(&host->object, command);
	host->addresses = addresses_without(host->addresses, xml_child(command->body, "rem"));
	if (renames)
		rename_host(host, name, domain);
	host->addresses = addresses_with(host->addresses, xml_child(command->body, "add"));
	object_touch(&host->object, command);
	save_host(old_name, host);

	Event event = event_of_command(renames ? EVENT_RENAMED : EVENT_UPDATED, command);

	event.id = name;
	event.old_id = renames ? old_name : NULL;
	event_announce(&event);
}

static const char *const host_statuses[] = {"clientDeleteProhibited", "clientUpdateProhibited",
											"serverDeleteProhibited", "serverUpdateProhibited",
											"pendingCreate",          PENDING_DELETE,
											"pendingUpdate",          NULL};

const ObjectKind host_kind = {
	.name = "host",
	.key = "name",
	.space = {"host", HOST_URI},
	.roid_letter = 'H',
	.statuses = host_statuses,
	.max_statuses = 6,
	.select = select_host,
	.of_row = host_of_row,
	.describe = describe_host,
};

static const Mapping mappings[] = {
	{
		.space = {"host", HOST_URI},
		.object = "host",
		.key = "name",
		.replaceable = true,
		.prepare = host_prepare,
		.handlers =
			{
				[VERB_CHECK] = host_check,
				[VERB_INFO] = host_info,
				[VERB_CREATE] = host_create,
				[VERB_DELETE] = host_delete,
				[VERB_UPDATE] = host_update,
			},
	},
	{{0}},
};

static const ConstraintRule rules[] = {
	{"host_pkey", EPP_EXISTS, "a host of the new name already exists"},
	{"link_is_to_a_host", EPP_ASSOCIATION_PROHIBITS, "the host is in use as a name server"},
	{0},
};

const Service host_service = {.name = "host", .mappings = mappings, .rules = rules};
