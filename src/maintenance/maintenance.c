/*
 * The versions of the maintenance mapping, and <info>, its only command (RFC 9167, section 4.1.1).
 */
#include "postgres.h"

#include "maintenance/item.h"
#include "maintenance/maintenance.h"
#include "maintenance/notice.h"
#include "pg/query.h"
#include "pg/text.h"

static const MaintenanceVersion rfc_9167 = {
	.item = "item",
	.list_item = "listItem",
	.name_attribute = "name",
	.full_impact = "full",
	.has_types = true,
	.has_impact_none = true,
	.has_description_lang = true,
	.has_description_type = true,
};

static const MaintenanceVersion regext_05 = {
	.item = "item",
	.list_item = "listItem",
	.name_attribute = "msg",
	.full_impact = "full",
	.has_address_type = true,
	.has_description_lang = true,
	.lists_zones = true,
	.needs_host = true,
	.needs_custom_name = true,
	.min_host_length = 3,
	.max_host_length = 45,
	.max_descriptions = 1,
};

static const MaintenanceVersion sattler_09 = {
	.item = "maint",
	.list_item = "maint",
	.name_attribute = "msg",
	.full_impact = "blackout",
	.lists_zones = true,
	.has_status = true,
	.needs_uuid = true,
	.needs_host = true,
	.needs_tlds = true,
	.max_descriptions = 1,
	.max_description_length = 1024,
};

static void
answer_list(Command *command)
{
	List *events = sql_rows("SELECT event.id, event.uuid, event.name,"
							"       starts_at, ends_at, created_at, updated_at "
							"FROM epp_internal.maintenance event, epp.registrar "
							"WHERE registrar.id = $1 AND epp_internal.concerns(tlds, zones) "
							"ORDER BY starts_at, event.id",
							val_text(command->client_id));
	XmlWriter *out = command_begin_data(command, "infData");

	maintenance_write_list(out, command->mapping->version, events);
	xml_end(out);
}

/* Another's event does not exist either, as section 7 allows. */
static void
answer_item(Command *command, const char *id)
{
	const MaintenanceVersion *version = command->mapping->version;
	Row *event = sql_row("SELECT event.*, coalesce(epp_internal.own_tlds(tlds, zones),"
						 "                         epp_internal.all_zones()) AS own_tlds "
						 "FROM epp_internal.maintenance event, epp.registrar "
						 "WHERE (event.id = $2 OR $3 AND lower(uuid) = lower($2 COLLATE \"C\"))"
						 "  AND registrar.id = $1 AND epp_internal.concerns(tlds, zones)",
						 val_text(command->client_id), val_text(id), val_bool(version->needs_uuid));

	if (event == NULL)
		refuse(EPP_DOES_NOT_EXIST, "maintenance event \"%s\" does not exist", text_clip(id, 255));

	MaintenanceItem item = {.event = event, .tlds = row_texts(event, "own_tlds")};
	XmlWriter *out = command_begin_data(command, "infData");

	maintenance_write_item(out, version, &item);
	xml_end(out);
}

static void
handle_info(Command *command)
{
	const char *id = xml_child_token(command->body, "id");

	if (id != NULL)
		answer_item(command, id);
	else
		answer_list(command);
}

#define MAPPING(urn, differences, is_draft)                                                        \
	{                                                                                              \
		.space = {"maint", "urn:ietf:params:xml:ns:" urn}, .object = "maintenance", .key = "id",   \
		.draft = (is_draft), .version = &(differences), .handlers[VERB_INFO] = handle_info         \
	}

static const Mapping mappings[] = {
	MAPPING("epp:maintenance-1.0", rfc_9167, false),
	MAPPING("epp:maintenance-0.1", regext_05, true),
	MAPPING("maintenance-0.2", sattler_09, true),
	/* That draft's IANA section gives another namespace than its schema does. */
	MAPPING("maintenance-1.0", sattler_09, true),
	{{0}},
};

const Service maintenance_service = {
	.name = "maintenance",
	.mappings = mappings,
	.due = maintenance_due,
	.write_poll = maintenance_write_poll,
};
