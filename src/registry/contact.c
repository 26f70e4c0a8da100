/*
 * The contact mapping (RFC 5733).
 */
#include "postgres.h"

#include "registry/auth_info.h"
#include "registry/contact.h"
#include "registry/link.h"
#include "registry/roid.h"
#include "registry/services.h"
#include "registry/status.h"
#include "registry/transfer.h"
#include "xml/schema.h"

/* In the schema's order. */
static const char *const disclosable[] = {"name:int", "name:loc", "org:int", "org:loc", "addr:int",
										  "addr:loc", "voice",    "fax",     "email"};

static Row *
select_contact(const char *id, bool lock)
{
	if (lock)
		return sql_row("SELECT * FROM epp.contact WHERE id = $1 FOR NO KEY UPDATE", val_text(id));
	return sql_row("SELECT * FROM epp.contact WHERE id = $1", val_text(id));
}

static Object *
contact_of_row(const Row *row)
{
	Contact *contact = palloc(sizeof(Contact));

	*contact = (Contact){
		.object = row_object(row, &contact_kind),
		.details = row_details(row),
		.disclosure = {.given = !row_is_null(row, "disclose_flag"),
					   .flag = row_bool(row, "disclose_flag"),
					   .items = row_texts(row, "disclose")},
	};
	return &contact->object;
}

static Value
val_disclose_flag(const Disclosure *disclosure)
{
	return disclosure->given ? val_bool(disclosure->flag) : val_null(BOOLOID);
}

static void
save_contact(const Object *object)
{
	const Contact *contact = (const Contact *) object;

	sql_run("UPDATE epp.contact"
			"   SET (" OBJECT_COLUMNS ") = ($2, $3, $4, $5, $6, $7),"
			"       (" TRANSFER_COLUMNS ") = ($8, $9, $10, $11, $12, $13),"
			"       (" DETAILS_COLUMNS ") = ($14, $15, $16, $17, $18, $19, $20),"
			"       disclose_flag = $21, disclose = $22"
			" WHERE id = $1",
			val_text(object->id), OBJECT_VALUES(object), TRANSFER_VALUES(object),
			DETAILS_VALUES(&contact->details), val_disclose_flag(&contact->disclosure),
			val_texts(contact->disclosure.items));
}

static void
require_address(const Postal *postal, const char *type)
{
	if (postal != NULL && postal->city == NULL)
		refuse(EPP_PARAMETER_MISSING, "the %s postalInfo needs an addr", type);
}

static void
check_disclosable(const char *item)
{
	for (size_t i = 0; i < lengthof(disclosable); i++)
	{
		if (strcmp(disclosable[i], item) == 0)
			return;
	}
	refuse(EPP_VALUE_SYNTAX, "\"%s\" is not an element that can be disclosed", item);
}

void
contact_check_data(const Contact *contact)
{
	const Details *details = &contact->details;

	if (details->postal_int == NULL && details->postal_loc == NULL)
		refuse(EPP_PARAMETER_MISSING, "contact %s needs a postalInfo", contact->object.id);
	require_address(details->postal_int, "int");
	require_address(details->postal_loc, "loc");
	details_check(details);
	for_each_item(const char, item, contact->disclosure.items)
		check_disclosable(item);
}

static void
apply_disclosure(Disclosure *disclosure, const Element *disclose)
{
	if (disclose == NULL)
		return;

	*disclosure = (Disclosure){.given = true, .flag = xml_attribute_bool(disclose, "flag", false)};
	for_each_child(element, disclose, NULL)
	{
		const char *name = xml_name(element);
		bool has_forms = text_is(name, "name") || text_is(name, "org") || text_is(name, "addr");
		char *item =
			has_forms ? psprintf("%s:%s", name, xml_attribute(element, "type")) : pstrdup(name);

		if (!list_has_string(disclosure->items, item))
			disclosure->items = lappend(disclosure->items, item);
	}
}

static void
write_disclosure(XmlWriter *out, const Disclosure *disclosure)
{
	if (!disclosure->given)
		return;

	xml_begin(out, "disclose");
	xml_attr_bool(out, "flag", disclosure->flag);
	for (size_t i = 0; i < lengthof(disclosable); i++)
	{
		const char *item = disclosable[i];
		const char *colon = strchr(item, ':');

		if (!list_has_string(disclosure->items, item))
			continue;
		xml_begin(out, pnstrdup(item, strcspn(item, ":")));
		xml_attr(out, "type", colon != NULL ? colon + 1 : NULL);
		xml_end(out);
	}
	xml_end(out);
}

static void
write_contact(XmlWriter *out, const Contact *contact, bool for_sponsor)
{
	const Object *object = &contact->object;

	object_begin_info(out, object);
	statuses_write(out, object, contact_is_linked(object->id) ? "linked" : NULL);
	details_write(out, &contact->details);
	object_write_history(out, object, NO_TIME, for_sponsor);
	write_disclosure(out, &contact->disclosure);
	xml_end(out);
}

static void
describe_contact(const Object *object, XmlWriter *data, XmlWriter *extension)
{
	write_contact(data, (const Contact *) object, true);
}

/* Applies a <create> or <chg>. */
static void
apply_data(Contact *contact, const Element *parent)
{
	details_apply(&contact->details, parent, POSTAL_MERGE);
	auth_info_apply(&contact->object.auth_hash, parent);
	apply_disclosure(&contact->disclosure, xml_child(parent, "disclose"));
}

static void
contact_check(Command *command)
{
	objects_check(command, "contact_pkey");
}

static void
contact_info(Command *command)
{
	const Object *object = object_find(&contact_kind, command);
	bool for_sponsor = object_is_sponsored(object, command);

	if (!auth_info_admits(object, command))
		refuse(EPP_AUTHORIZATION_ERROR, "contact %s is another registrar's, so it needs authInfo",
			   object->id);
	write_contact(&command->response.data, (const Contact *) object, for_sponsor);
}

static void
contact_create(Command *command)
{
	Contact contact = {
		.object = object_new(&contact_kind, command->id, command->client_id, command->now)};

	/* The schema allows it so that an update can remove the number. */
	if (text_is(xml_child_token(command->body, "voice"), ""))
		refuse(EPP_VALUE_SYNTAX, "voice is empty: give a number, or leave the element out");
	apply_data(&contact, command->body);

	uint64 inserted = sql_run(
		"INSERT INTO epp.contact (id, roid, registrar, created_by, created_at, auth_hash,"
		"                         disclose_flag, disclose, " DETAILS_COLUMNS ")"
		" VALUES ($1, $2, $3, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14)"
		" ON CONFLICT (id) DO NOTHING",
		val_text(command->id), val_text(roid_new(contact_kind.roid_letter)),
		val_text(command->client_id), val_time(command->now),
		val_pointer(BYTEAOID, contact.object.auth_hash), val_disclose_flag(&contact.disclosure),
		val_texts(contact.disclosure.items), DETAILS_VALUES(&contact.details));

	object_require_new(&contact.object, inserted);
	object_announce(EVENT_CREATED, command);
	object_answer_create(command, &contact.object, NO_TIME);
}

static void
contact_delete(Command *command)
{
	status_permit(object_lock_own(&contact_kind, command), VERB_DELETE);
	if (contact_is_linked(command->id))
		refuse(EPP_ASSOCIATION_PROHIBITS, "contact %s is in use", command->id);
	sql_run("DELETE FROM epp.contact WHERE id = $1", val_text(command->id));
	object_announce(EVENT_DELETED, command);
	object_announce(EVENT_PURGED, command);
}

static void
contact_update(Command *command)
{
	Object *object = object_lock_own(&contact_kind, command);

	update_require_change(command);
	statuses_update(object, command);
	apply_data((Contact *) object, xml_child(command->body, "chg"));
	object_touch(object, command);
	save_contact(object);
	object_announce(EVENT_UPDATED, command);
}

static void
contact_transfer(Command *command)
{
	transfer_handle(&contact_kind, command);
}

static bool
next_transfer(TimestampTz now, const DueItem *from, DueItem *item)
{
	Row *row = sql_row("SELECT * FROM epp.contact"
					   " WHERE transfer_status = 'pending'"
					   "   AND (transfer_action_at, id) >= ($2, $3) AND transfer_action_at <= $1"
					   " ORDER BY transfer_action_at, id LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED",
					   val_time(now), val_time(from->at), val_text(from->key));

	if (row != NULL)
		*item = (DueItem){row_time(row, "transfer_action_at"), row_text(row, "id"), row};
	return row != NULL;
}

static void
run_transfer(const DueItem *item)
{
	transfer_approve_unanswered(contact_of_row(item->row));
}

static const char *const contact_statuses[] = {"clientDeleteProhibited",
											   "clientTransferProhibited",
											   "clientUpdateProhibited",
											   "serverDeleteProhibited",
											   "serverTransferProhibited",
											   "serverUpdateProhibited",
											   "pendingCreate",
											   PENDING_DELETE,
											   PENDING_TRANSFER,
											   "pendingUpdate",
											   NULL};

const ObjectKind contact_kind = {
	.name = "contact",
	.key = "id",
	.space = {"contact", CONTACT_URI},
	.roid_letter = 'C',
	.statuses = contact_statuses,
	.max_statuses = 6,
	.transferable = true,
	.select = select_contact,
	.of_row = contact_of_row,
	.describe = describe_contact,
	.save = save_contact,
};

static const Mapping mappings[] = {
	{
		.space = {"contact", CONTACT_URI},
		.object = "contact",
		.key = "id",
		.replaceable = true,
		.handlers =
			{
				[VERB_CHECK] = contact_check,
				[VERB_INFO] = contact_info,
				[VERB_CREATE] = contact_create,
				[VERB_DELETE] = contact_delete,
				[VERB_TRANSFER] = contact_transfer,
				[VERB_UPDATE] = contact_update,
			},
	},
	{{0}},
};

static const ConstraintRule rules[] = {
	{"link_is_to_a_contact", EPP_ASSOCIATION_PROHIBITS, "the contact is in use"},
	{0},
};

static const DueWork due_work[] = {{next_transfer, run_transfer}, {0}};

const Service contact_service = {
	.name = "contact",
	.mappings = mappings,
	.rules = rules,
	.due = due_work,
};
