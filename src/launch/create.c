/*
 * The create of a domain in a launch (RFC 8334, section 3.3). An application or a pending
 * registration is answered here; any other registration is left to the registry, and recorded.
 */
#include "postgres.h"

#include "launch/holding.h"
#include "launch/launch.h"
#include "launch/proof.h"
#include "pg/ids.h"
#include "pg/query.h"
#include "registry/roid.h"
#include "types/domain_name.h"

/* Far longer than a transaction that began in one phase could run on into the next. */
#define CONTEST_MARGIN USECS_PER_DAY

typedef struct Entry
{
	Proof proof;
	Status status;
} Entry;

static Entry *
entry_of(Command *command)
{
	return command_state(command, &launch_service, sizeof(Entry));
}

static const char *
type_made_in(const Phase *phase)
{
	return phase->applications ? "application" : "registration";
}

static void
require_uncontested(const Command *command)
{
	Contest contest = contest_of(command->id);

	if (contest_excludes(contest, command->phase->applications))
		refuse(EPP_EXISTS, "%s has %s", command->id,
			   contest == CONTEST_REGISTRATION ? "a pending registration" : "open applications");
}

static void
store(Command *command, const char *id, const DomainSpec *spec, const char *application_roid)
{
	const Entry *entry = entry_of(command);
	const Proof *proof = &entry->proof;

	/* clang-format off */
	sql_run("INSERT INTO epp.application ("
			"    id, type, name, zone, registrar, phase, subphase, status, created_at, settled_at,"
			"    roid, application_roid, cltrid, svtrid,"
			"    marks, notices, smd_id, notice_id, notice_accepted_at, " DOMAIN_SPEC_COLUMNS ")"
			" VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10,"
			"         (SELECT roid FROM epp.domain WHERE name = $3), $11, $12, $13,"
			"         $14, $15, $16, $17, $18,"
			"         $19, $20, $21, $22, $23, $24, $25, $26, $27, $28, $29)",
			val_text(id), val_text(type_made_in(command->phase)), val_name(command->id),
			val_name(command->zone->name), val_text(command->client->id),
			val_text(command->phase->phase), val_text(command->phase->subphase),
			val_text(status_word(entry->status)), val_time(command->now),
			val_time(status_is_open(entry->status) ? NO_TIME : command->now),
			val_text(application_roid),
			val_text(command->response.cltrid), val_text(command->response.svtrid),
			val_texts(proof->marks), val_texts(proof->notices), val_text(proof->smd_id),
			val_text(proof->notice_id), val_time(proof->notice_accepted_at),
			DOMAIN_SPEC_VALUES(spec));
	/* clang-format on */
}

static void
answer_pending(Command *command)
{
	XmlWriter *out = command_begin_data(command, "creData");

	command->response.code = EPP_OK_PENDING;
	xml_leaf(out, "name", command->id);
	xml_leaf_time(out, "crDate", command->now);
	xml_end(out);
	if (!command->phase->applications)
		return;

	out = &command->response.extension;
	xml_begin_in(out, &launch_namespace, "creData");
	phase_write(out, phase_name(command->phase));
	xml_leaf(out, "applicationID", command->application);
	xml_end(out);
}

/* A plain registration leaves no lock row behind to fail a snapshot that is too old to see it. */
static bool
is_registered(const char *name)
{
	return sql_latest_row("SELECT FROM epp.domain WHERE name = $1", val_name(name)) != NULL;
}

static void
apply(Command *command)
{
	const DomainSpec *spec = domain_spec_read(command);
	Event event = event_of_command(EVENT_APPLIED, command);

	holding_lock(command->id);
	if (!command->zone->external && is_registered(command->id))
		refuse(EPP_EXISTS, "%s is already registered", command->id);
	require_uncontested(command);
	domain_spec_pin(spec);
	store(command, command->application, spec, roid_new('A'));
	domain_spec_link(spec, command->application);
	answer_pending(command);
	event_announce(&event);
}

static const Phase *
require_phase(const Command *command, const Element *create)
{
	if (create == NULL)
		return phase_require_general(command->zone, command->now);

	const Phase *phase = phase_require_active(command->zone, phase_read(create), command->now);
	const char *type = xml_attribute(create, "type");

	if (type != NULL && !text_is(type, type_made_in(phase)))
		refuse(EPP_POLICY_ERROR, "phase %s takes %ss, not %ss", phase_describe(phase_name(phase)),
			   type_made_in(phase), type);
	return phase;
}

/* Whether another transaction could be making an application or a pending registration. */
static bool
zone_is_contested(const Zone *zone, TimestampTz now)
{
	for_each_item(const Phase, phase, zone->phases)
	{
		if ((phase->applications || phase->review || list_has_string(phase->mark_models, "mark")) &&
			phase->during.first <= now + CONTEST_MARGIN &&
			phase->during.last >= now - CONTEST_MARGIN)
			return true;
	}
	return false;
}

static bool
is_of_launch(const Command *command)
{
	return command_extension(command, LAUNCH_URI) != NULL ||
		   !phase_names_match(phase_name(command->phase), OPEN_PHASE);
}

static bool
registration_locks_name(const Command *command)
{
	return is_of_launch(command) || zone_is_contested(command->zone, command->now);
}

/*
 * An allocation locks the name and then creates the domain, so a registration must keep that order.
 * An external registry may go on to refuse, and so is left no row. Nor does it wait here for a name
 * that a launch gave out: that cannot be allocated, and its delete locks the two the other way.
 */
static void
lock_ahead_of_registry(const Command *command)
{
	if (command->external && holding_exists(command->id))
		return;
	holding_lock(command->id);
	require_uncontested(command);
	if (command->external)
		holding_release(command->id);
}

void
launch_before_create(Command *command, const Element *create)
{
	Entry *entry = entry_of(command);

	command->phase = require_phase(command, create);
	entry->proof = proof_verify(command, create);
	require_uncontested(command);

	if (command->phase->review || entry->proof.needs_validation)
		entry->status = STATUS_PENDING_VALIDATION;
	else
		entry->status = command->phase->applications ? STATUS_VALIDATED : STATUS_ALLOCATED;

	if (status_is_open(entry->status))
	{
		command->application = id_new_uuid();
		command_take_over(command, apply);
	}
	else if (registration_locks_name(command))
		lock_ahead_of_registry(command);
}

/* The registry has created the domain. */
void
launch_on_registration(Command *command)
{
	if (!registration_locks_name(command))
		return;

	/* An external create may have passed the lock by, or released it. */
	if (command->external)
	{
		holding_lock(command->id);
		require_uncontested(command);
	}
	if (!is_of_launch(command))
	{
		holding_release(command->id);
		return;
	}

	const char *id = id_new_uuid();

	store(command, id, &(DomainSpec){.period = command->period}, NULL);
	holding_begin(command->id, id, command->client->id);
}
