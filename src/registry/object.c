/*
 * Reading, locking and writing what domains, hosts and contacts have in common.
 */
#include "postgres.h"

#include "pg/probe.h"
#include "registry/object.h"
#include "xml/schema.h"

Object
object_new(const ObjectKind *kind, const char *id, const char *registrar, TimestampTz at)
{
	return (Object){
		.kind = kind,
		.id = id,
		.registrar = registrar,
		.created_by = registrar,
		.created_at = at,
		.updated_at = NO_TIME,
		.transferred_at = NO_TIME,
		.transfer = {.requested_at = NO_TIME,
					 .action_at = NO_TIME,
					 .period = NO_PERIOD,
					 .expires_at = NO_TIME},
	};
}

Object
row_object(const Row *row, const ObjectKind *kind)
{
	Object object = object_new(kind, row_text(row, kind->key), row_text(row, "registrar"),
							   row_time(row, "created_at"));

	object.roid = row_text(row, "roid");
	object.statuses = row_texts(row, "statuses");
	object.notes = row_texts(row, "status_notes");
	object.created_by = row_text(row, "created_by");
	object.updated_by = row_text(row, "updated_by");
	object.updated_at = row_time(row, "updated_at");
	object.transferred_at = row_time(row, "transferred_at");
	if (!kind->transferable)
		return object;

	object.auth_hash = row_varlena(row, "auth_hash");
	object.transfer.status = row_text(row, "transfer_status");
	if (object.transfer.status != NULL)
	{
		object.transfer.gaining = row_text(row, "transfer_to");
		object.transfer.losing = row_text(row, "transfer_from");
		object.transfer.requested_at = row_time(row, "transfer_requested_at");
		object.transfer.action_at = row_time(row, "transfer_action_at");
	}
	return object;
}

static Object *
require_object(const ObjectKind *kind, const Command *command, bool lock)
{
	Row *row = kind->select(command->id, lock);

	if (row == NULL)
		refuse(EPP_DOES_NOT_EXIST, "%s %s does not exist", kind->name, command->id);
	return kind->of_row(row);
}

Object *
object_find(const ObjectKind *kind, const Command *command)
{
	return require_object(kind, command, false);
}

Object *
object_lock(const ObjectKind *kind, const Command *command)
{
	return require_object(kind, command, true);
}

Object *
object_lock_own(const ObjectKind *kind, const Command *command)
{
	Object *object = object_lock(kind, command);

	object_require_sponsor(object, command);
	return object;
}

void
object_require_sponsor(const Object *object, const Command *command)
{
	if (!object_is_sponsored(object, command))
		refuse(EPP_AUTHORIZATION_ERROR, "%s %s is sponsored by another registrar",
			   object->kind->name, object->id);
}

void
object_require_new(const Object *object, uint64 inserted)
{
	if (inserted == 0)
		refuse(EPP_EXISTS, "%s %s already exists", object->kind->name, object->id);
}

void
objects_check(Command *command, const char *index)
{
	Probe *probe = probe_open("epp", index);

	for_each_item(Check, check, command->checks)
	{
		if (check->reason == NULL && probe_has(probe, check->id))
			check_deny(check, "In use");
	}
	probe_close(probe);
}

int
update_count_changes(const Command *command)
{
	int count = 0;

	for_each_child(part, command->body, NULL)
		count += xml_count(part, NULL);
	for_each_child(extension, command->extensions, NULL)
	{
		if (!text_is(schema_prefix(xml_namespace(extension)), "fee"))
			count++;
	}
	return count;
}

void
update_require_change(const Command *command)
{
	if (update_count_changes(command) == 0)
		refuse(EPP_PARAMETER_MISSING, "an update needs something to add, remove or change");
}

void
object_touch(Object *object, const Command *command)
{
	object->updated_by = command->client_id;
	object->updated_at = command->now;
}

void
object_announce(EventKind kind, Command *command)
{
	Event event = event_of_command(kind, command);

	event_announce(&event);
}

Event
object_event(EventKind kind, const Object *object, TimestampTz at)
{
	Event event = event_new(kind, object->kind->name, object->id, at);

	event.registrar = object->registrar;
	return event;
}

void
object_begin_info(XmlWriter *out, const Object *object)
{
	xml_begin_in(out, &object->kind->space, "infData");
	xml_leaf(out, object->kind->key, object->id);
	xml_leaf(out, "roid", object->roid);
}

void
object_write_history(XmlWriter *out, const Object *object, TimestampTz expires_at, bool for_sponsor)
{
	xml_leaf(out, "clID", object->registrar);
	xml_leaf(out, "crID", object->created_by);
	xml_leaf_time(out, "crDate", object->created_at);
	xml_leaf(out, "upID", object->updated_by);
	xml_leaf_time(out, "upDate", object->updated_at);
	xml_leaf_time(out, "exDate", expires_at);
	xml_leaf_time(out, "trDate", object->transferred_at);

	/* RFC 9154, section 5.3: the sponsor learns that it is set, and nobody its value. */
	if (for_sponsor && object->auth_hash != NULL)
	{
		xml_begin(out, "authInfo");
		xml_empty(out, "pw");
		xml_end(out);
	}
}

void
object_answer_create(Command *command, const Object *object, TimestampTz expires_at)
{
	XmlWriter *out = command_begin_data(command, "creData");

	xml_leaf(out, object->kind->key, object->id);
	xml_leaf_time(out, "crDate", object->created_at);
	xml_leaf_time(out, "exDate", expires_at);
	xml_end(out);
}
