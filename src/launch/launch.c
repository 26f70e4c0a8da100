/*
 * The launch service. Its hooks run for every command, and in a zone's steady state cost one probe
 * of an empty index for each name.
 */
#include "postgres.h"

#include "launch/holding.h"
#include "launch/launch.h"

static void
before(Command *command)
{
	if (!command_is_on(command, "domain"))
		return;

	const Element *element = command_extension(command, LAUNCH_URI);

	if (command->verb == VERB_CHECK)
		launch_before_check(command, element);
	else if (command->verb == VERB_CREATE)
		launch_before_create(command, element);
	else if (command->verb == VERB_INFO)
		launch_before_info(command, element);
	else if (command_is_transform(command))
		launch_before_change(command, element);
}

static void
after(Command *command)
{
	if (command->taken_over || !command_is_on(command, "domain"))
		return;

	const Element *element = command_extension(command, LAUNCH_URI);

	if (command->verb == VERB_CHECK)
		launch_after_check(command);
	else if (command->verb == VERB_INFO && element != NULL)
		launch_after_info(command, element);
}

static void
on_event(const Event *event)
{
	if (event->application != NULL || !text_is(event->object, "domain"))
		return;

	switch (event->kind)
	{
		case EVENT_CREATED:
			/* An external registry may not have told of the purge that came before. */
			if (event->command == NULL || event->command->external)
				holding_end(event->id);
			if (event->command != NULL)
				launch_on_registration(event->command);
			break;
		case EVENT_PURGED:
			holding_end(event->id);
			break;
		case EVENT_TRANSFER_REQUESTED:
		case EVENT_TRANSFER_APPROVED:
		case EVENT_TRANSFER_CANCELLED:
		case EVENT_MOVED:
			holding_follow_transfer(event);
			break;
		default:
			break;
	}
}

static const Placement placements[] = {
	{"check", "domain", VERB_CHECK},   {"info", "domain", VERB_INFO},
	{"create", "domain", VERB_CREATE}, {"update", "domain", VERB_UPDATE},
	{"delete", "domain", VERB_DELETE}, {0},
};

static const Extension extensions[] = {{LAUNCH_URI, placements}, {0}};

const Service launch_service = {
	.name = "launch",
	.extensions = extensions,
	.before = before,
	.after = after,
	.on_event = on_event,
};
