/*
 * Info, update and delete of applications and launch registrations (RFC 8334, sections 3.2, 3.4
 * and 3.5).
 */
#include "postgres.h"

#include "launch/holding.h"
#include "launch/launch.h"
#include "pg/query.h"

static void
require_sponsor(const Command *command, const Application *application, const char *sponsor)
{
	if (!text_is(sponsor, command->client->id))
		refuse(EPP_AUTHORIZATION_ERROR, "another registrar sponsors this %s of %s",
			   application->is_registration ? "registration" : "application", application->name);
}

static void
require_same_phase(const Element *element, const char *name, PhaseName phase)
{
	PhaseName asked = phase_read(element);

	if (!phase_names_match(asked, phase))
		refuse(EPP_POLICY_ERROR, "%s was submitted in phase %s, not %s", name,
			   phase_describe(phase), phase_describe(asked));
}

/* Holds what was found under the command's applicationID to the rest of the command. */
static const Application *
require_application(const Command *command, const Application *found)
{
	if (found == NULL || found->is_registration || !text_is(found->name, command->id))
		refuse(EPP_DOES_NOT_EXIST, "%s has no application \"%s\"", command->id,
			   text_clip(command->application, 64));
	require_sponsor(command, found, found->registrar);
	require_same_phase(command_extension(command, LAUNCH_URI), found->name, found->phase);
	return found;
}

/*
 * The pending registration that a command without an applicationID is about, else NULL. An external
 * zone accepts one for a name that is taken, and it must not come between that name and its
 * sponsor.
 */
static const Application *
pending_registration_meant(const Command *command)
{
	const Application *pending = application_pending_registration(command->id);

	if (pending == NULL)
		return NULL;
	if (command->zone->external)
		return text_is(pending->registrar, command->client->id) ? pending : NULL;
	return domain_exists(command->id) ? NULL : pending;
}

/* Info */

/* The application or registration that `before` found. */
typedef struct Inquiry
{
	const Application *found;
} Inquiry;

static Inquiry *
inquiry_of(Command *command)
{
	return command_state(command, &launch_service, sizeof(Inquiry));
}

static void
write_launch_data(Command *command, const Element *info)
{
	application_write(&command->response.extension, inquiry_of(command)->found,
					  xml_attribute_bool(info, "includeMark", false));
}

static void
answer_info(Command *command)
{
	const Application *application = inquiry_of(command)->found;
	SpecInfo info = application_info(application);

	domain_spec_answer(command, application_spec(application), &info);
	if (command_speaks(command, LAUNCH_URI))
		write_launch_data(command, command_extension(command, LAUNCH_URI));
}

void
launch_before_info(Command *command, const Element *info)
{
	const Application *found;
	const char *sponsor;

	command->application = xml_child_token(info, "applicationID");
	if (command->application != NULL)
	{
		inquiry_of(command)->found =
			require_application(command, application_find(command->application));
		command_take_over(command, answer_info);
		return;
	}

	/* A pending registration has no id to be asked by, so it answers a plain info too. */
	found = pending_registration_meant(command);
	if (found != NULL)
	{
		sponsor = found->registrar;
		command->application = found->id;
		command_take_over(command, answer_info);
	}
	else if (info == NULL || (found = holding_find(command->id, &sponsor)) == NULL)
		return;

	require_sponsor(command, found, sponsor);
	if (info != NULL)
		require_same_phase(info, found->name, found->phase);
	inquiry_of(command)->found = found;
}

void
launch_after_info(Command *command, const Element *info)
{
	XmlWriter *out = &command->response.extension;

	if (inquiry_of(command)->found != NULL)
	{
		write_launch_data(command, info);
		return;
	}

	/*
	 * The domain exists, and no launch is known to have made it. In an external zone one that is
	 * older than the extension may have, so there nothing is said of another phase.
	 */
	if (command->external && !phase_names_match(phase_read(info), OPEN_PHASE))
		return;
	require_same_phase(info, command->id, OPEN_PHASE);
	xml_begin_in(out, &launch_namespace, "infData");
	phase_write(out, OPEN_PHASE);
	xml_end(out);
}

/* Update and delete */

static const Application *
require_open(const Command *command, const Application *found)
{
	require_application(command, found);
	if (!status_is_open(found->status))
		refuse(EPP_STATUS_PROHIBITS, "the application has been %s", status_word(found->status));
	return found;
}

static void
update(Command *command)
{
	const Application *application = require_open(command, application_lock(command->application));
	DomainSpec *spec = application_spec(application);
	Event event = event_of_command(EVENT_APPLICATION_UPDATED, command);
	Status status = application->status;

	domain_spec_update(spec, command);
	domain_spec_link(spec, application->id);
	sql_run("UPDATE epp.application"
			"   SET (status, updated_at, " DOMAIN_SPEC_COLUMNS ")"
			"     = ($2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14)"
			" WHERE id = $1",
			val_text(application->id),
			val_text(status_word(status == STATUS_INVALID ? STATUS_PENDING_VALIDATION : status)),
			val_time(command->now), DOMAIN_SPEC_VALUES(spec));
	event_announce(&event);
}

static void
withdraw(Command *command)
{
	const Application *application = require_open(command, application_lock(command->application));

	application_end(application, command->now, command);
	sql_run("DELETE FROM epp.application WHERE id = $1", val_text(application->id));
	holding_release(application->name);
}

/* Only a transfer is another registrar's to ask for. */
static void
refuse_if_pending(const Command *command)
{
	const Application *pending = pending_registration_meant(command);

	if (pending == NULL)
		return;
	if (command->op != OP_REQUEST)
		require_sponsor(command, pending, pending->registrar);
	refuse(EPP_STATUS_PROHIBITS, "%s has the status pendingCreate", command->id);
}

void
launch_before_change(Command *command, const Element *change)
{
	if (change == NULL)
	{
		refuse_if_pending(command);
		return;
	}

	if (command->op != OP_NONE)
		refuse(EPP_UNIMPLEMENTED_EXTENSION, "an application cannot be restored");
	if (!zone_takes_applications(command->zone))
		refuse(EPP_UNIMPLEMENTED_OPTION, "no phase takes applications for %s", command->id);

	/* Checked here as well as under the lock, so that no later hook's refusal hides these. */
	command->application = xml_child_token(change, "applicationID");
	require_open(command, application_find(command->application));
	command_take_over(command, command->verb == VERB_UPDATE ? update : withdraw);
}
