/*
 * Change messages.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/guc.h"

#include "pg/ids.h"
#include "protocol/poll.h"
#include "registry/change_poll.h"

#define MAX_WHO 255
#define MAX_REASON 32
#define MAX_MESSAGE_REASON 1000

static const Namespace change_poll_namespace = {"changePoll", CHANGE_POLL_URI};

static const char *
operators_reason(int max_chars)
{
	return xml_fit_token(GetConfigOption("epp_ext.reason", false, false), max_chars);
}

static void
write_change(XmlWriter *out, bool purged, TimestampTz at)
{
	/* The trigger runs as the extension's owner, and the operator is the role outside it. */
	const char *who = xml_fit_token(GetUserNameFromId(GetOuterUserId(), false), MAX_WHO);

	xml_begin_in(out, &change_poll_namespace, "changeData");
	xml_attr(out, "state", purged ? "before" : "after");
	xml_leaf_with(out, "operation", purged ? "delete" : "update", "op", purged ? "purge" : NULL);
	xml_leaf_time(out, "date", at);
	xml_leaf(out, "svTRID", id_new_transaction());
	xml_leaf(out, "who", who != NULL ? who : "operator");
	xml_leaf(out, "reason", operators_reason(MAX_REASON));
	xml_end(out);
}

static void
queue_change(const Object *object, const char *registrar, bool purged)
{
	XmlWriter data = {0};
	XmlWriter extension = {0};
	PollMessage message = {.at = clock_now()};

	object->kind->describe(object, &data, &extension);
	write_change(&extension, purged, message.at);
	message.data = xml_written(&data);
	message.extension = xml_written(&extension);
	message.text = psprintf("The registry %s %s %s", purged ? "deleted" : "changed",
							object->kind->name, object->id);

	/* Unlike <changePoll:reason>, the text has room for a long one. */
	const char *reason = operators_reason(MAX_MESSAGE_REASON);

	if (reason != NULL)
		message.text = psprintf("%s: %s", message.text, reason);
	poll_queue(registrar, &message);
}

void
change_poll_updated(const Object *object, const char *registrar)
{
	queue_change(object, registrar, false);
}

void
change_poll_purged(const Object *object)
{
	queue_change(object, object->registrar, true);
}
