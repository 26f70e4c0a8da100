/*
 * The rows of epp.domain, and how they are shown.
 */
#include "postgres.h"

#include "pg/insert.h"
#include "pg/probe.h"
#include "pg/catalog.h"
#include "registry/domain.h"
#include "registry/guard.h"
#include "registry/roid.h"
#include "registry/status.h"
#include "types/domain_name.h"
#include "xml/schema.h"

static Row *
select_domain(const char *name, bool lock)
{
	if (lock)
		return sql_row("SELECT * FROM epp.domain WHERE name = $1 FOR NO KEY UPDATE",
					   val_name(name));
	return sql_row("SELECT * FROM epp.domain WHERE name = $1", val_name(name));
}

static Object *
domain_of_row(const Row *row)
{
	Domain *domain = palloc(sizeof(Domain));

	*domain = (Domain){
		.object = row_object(row, &domain_kind),
		.zone = row_text(row, "zone"),
		.expires_at = row_time(row, "expires_at"),
		.dnssec = row_dnssec(row),
		.deletion = {.at = row_time(row, "deleted_at"),
					 .redemption_ends_at = row_time(row, "redemption_ends_at"),
					 .restore_ends_at = row_time(row, "restore_ends_at"),
					 .purge_at = row_time(row, "purge_at"),
					 .cltrid = row_text(row, "delete_cltrid"),
					 .svtrid = row_text(row, "delete_svtrid")},
	};
	domain->object.transfer.period = row_period(row, "transfer_period");
	domain->object.transfer.expires_at = row_time(row, "transfer_expires_at");
	return &domain->object;
}

Domain *
domain_of_spec(const DomainSpec *spec, TimestampTz at)
{
	Domain *domain = palloc(sizeof(Domain));

	*domain = (Domain){
		.object = object_new(&domain_kind, spec->name, spec->registrar, at),
		.expires_at = NO_TIME,
		.dnssec = spec->dnssec,
		.deletion = NO_DELETION,
	};
	domain->object.auth_hash = spec->auth_hash;
	return domain;
}

Domain *
domain_insert(const DomainSpec *spec, TimestampTz at)
{
	Domain *domain = domain_of_spec(spec, at);
	Object *object = &domain->object;

	/* Asking first spares a dead row for each loser of a drop. The primary key settles a race. */
	if (domain_exists(object->id))
		refuse(EPP_EXISTS, "domain %s already exists", object->id);

	domain_spec_pin(spec);
	object->roid = roid_new(domain_kind.roid_letter);
	domain->zone = spec->zone->name;
	domain->expires_at = time_add_months(at, period_months(spec->period));
	guard_new_domain(domain);

	/* clang-format off */
	insert_checked_row("epp", "domain", GUARD_TRIGGER,
					   {"name", val_name(object->id)},
					   {"zone", val_name(domain->zone), .pinned_in = relation_oid("epp", "zone")},
					   {"roid", val_text(object->roid)},
					   {"registrar", val_text(object->registrar),
					    .pinned_in = relation_oid("epp", "registrar")},
					   {"statuses", val_texts(NIL)},
					   {"status_notes", val_texts(NIL)},
					   {"created_by", val_text(object->registrar)},
					   {"created_at", val_time(at)},
					   {"expires_at", val_time(domain->expires_at)},
					   {"auth_hash", val_pointer(BYTEAOID, object->auth_hash)},
					   {"dnssec", val_texts(domain->dnssec.records)},
					   {"max_sig_life", val_max_sig_life(&domain->dnssec)},
					   {"due_at", val_time(domain_due_at(domain))});
	/* clang-format on */
	links_create(domain_owner(domain), spec->links);
	return domain;
}

void
domain_save(const Domain *domain)
{
	const Object *object = &domain->object;
	const Deletion *deletion = &domain->deletion;

	sql_run("UPDATE epp.domain"
			"   SET (" OBJECT_COLUMNS ") = ($2, $3, $4, $5, $6, $7),"
			"       (" TRANSFER_COLUMNS ") = ($8, $9, $10, $11, $12, $13),"
			"       transfer_period = $14, transfer_expires_at = $15,"
			"       expires_at = $16, dnssec = $17, max_sig_life = $18,"
			"       deleted_at = $19, redemption_ends_at = $20, restore_ends_at = $21,"
			"       purge_at = $22, delete_cltrid = $23, delete_svtrid = $24, due_at = $25"
			" WHERE name = $1",
			val_name(object->id), OBJECT_VALUES(object), TRANSFER_VALUES(object),
			val_period(object->transfer.period), val_time(object->transfer.expires_at),
			val_time(domain->expires_at), val_texts(domain->dnssec.records),
			val_max_sig_life(&domain->dnssec), val_time(deletion->at),
			val_time(deletion->redemption_ends_at), val_time(deletion->restore_ends_at),
			val_time(deletion->purge_at), val_text(deletion->cltrid), val_text(deletion->svtrid),
			val_time(domain_due_at(domain)));
}

static void
save_object(const Object *object)
{
	domain_save((const Domain *) object);
}

void
domain_remove(const Domain *domain)
{
	sql_run("DELETE FROM epp.domain WHERE name = $1", val_name(domain->object.id));
}

bool
domain_exists(const char *name)
{
	Probe *probe = probe_open("epp", "domain_pkey");
	bool exists = probe_find(probe, name) != NULL;

	probe_close(probe);
	return exists;
}

const Zone *
domain_zone(const Domain *domain)
{
	const Zone *zone = zone_named(domain->zone);

	/* Only an old snapshot can still see a domain whose zone is gone. */
	if (zone == NULL)
		refuse(EPP_POLICY_ERROR, "zone %s is no longer served", domain->zone);
	return zone;
}

Domain *
domain_lock_own(const Command *command)
{
	return (Domain *) object_lock_own(&domain_kind, command);
}

void
domain_move_hosts(const Object *domain)
{
	/* An old snapshot could miss a new host, which would then stay with the losing registrar. */
	sql_latest_rows("UPDATE epp.host SET registrar = $2, transferred_at = $3 WHERE domain = $1"
					" RETURNING name",
					val_name(domain->id), val_text(domain->registrar),
					val_time(domain->transferred_at));
}

DomainView
domain_view_asked(const Command *command)
{
	const char *hosts = xml_attribute(xml_child(command->body, "name"), "hosts");
	bool all = hosts == NULL || text_is(hosts, "all");
	DomainView view = WHOLE_DOMAIN;

	view.name_servers = all || text_is(hosts, "del");
	view.subordinates = all || text_is(hosts, "sub");
	return view;
}

static void
write_contacts(XmlWriter *out, const List *links)
{
	for_each_item(const char, id, links_in_role(links, ROLE_REGISTRANT))
		xml_leaf(out, "registrant", id);
	for_each_item(const Link, link, links)
	{
		if (!text_is(link->role, ROLE_REGISTRANT) && !text_is(link->role, ROLE_NAME_SERVER))
			xml_leaf_with(out, "contact", link->target, "type", link->role);
	}
}

static void
write_host_attribute(XmlWriter *out, const char *name, const List *glue)
{
	size_t length = strlen(name);

	xml_begin(out, "hostAttr");
	xml_leaf(out, "hostName", name);
	for_each_item(const char, entry, glue)
	{
		if (text_has_prefix(entry, name) && entry[length] == ' ')
			xml_leaf_with(out, "hostAddr", entry + length + 1, "ip",
						  strchr(entry, ':') != NULL ? "v6" : "v4");
	}
	xml_end(out);
}

static void
write_name_servers(XmlWriter *out, const List *names, DomainView view)
{
	if (names == NIL)
		return;
	xml_begin(out, "ns");
	for_each_item(const char, name, names)
	{
		if (view.host_attributes)
			write_host_attribute(out, name, view.glue);
		else
			xml_leaf(out, "hostObj", name);
	}
	xml_end(out);
}

static void
write_subordinates(XmlWriter *out, const Domain *domain)
{
	/* The cast keeps the planner from reading the whole primary key for its order. */
	List *hosts = sql_rows("SELECT name FROM epp.host WHERE domain = $1"
						   " ORDER BY name::text COLLATE \"C\"",
						   val_name(domain->object.id));

	for_each_row(host, hosts)
		xml_leaf(out, "host", row_text(host, "name"));
}

void
domain_write(XmlWriter *out, const Domain *domain, const List *links, DomainView view)
{
	List *name_servers = links_in_role(links, ROLE_NAME_SERVER);
	bool registered = domain->expires_at != NO_TIME;

	object_begin_info(out, &domain->object);
	statuses_write(out, &domain->object, registered && name_servers == NIL ? "inactive" : NULL);
	if (view.contacts)
		write_contacts(out, links);
	if (view.name_servers)
		write_name_servers(out, name_servers, view);
	if (view.subordinates && registered)
		write_subordinates(out, domain);
	object_write_history(out, &domain->object, domain->expires_at, view.for_sponsor);
	xml_end(out);
}

static void
describe_domain(const Object *object, XmlWriter *data, XmlWriter *extension)
{
	const Domain *domain = (const Domain *) object;

	domain_write(data, domain, links_load(domain_owner(domain)), WHOLE_DOMAIN);
	dnssec_write(extension, &domain->dnssec);
}

static const char *const domain_statuses[] = {"clientDeleteProhibited",
											  "clientHold",
											  "clientRenewProhibited",
											  "clientTransferProhibited",
											  "clientUpdateProhibited",
											  "serverDeleteProhibited",
											  "serverHold",
											  "serverRenewProhibited",
											  "serverTransferProhibited",
											  "serverUpdateProhibited",
											  "pendingCreate",
											  PENDING_DELETE,
											  "pendingRenew",
											  PENDING_TRANSFER,
											  "pendingUpdate",
											  NULL};

const ObjectKind domain_kind = {
	.name = "domain",
	.key = "name",
	.space = {"domain", DOMAIN_URI},
	.roid_letter = 'D',
	.statuses = domain_statuses,
	.max_statuses = 10,
	.transferable = true,
	.select = select_domain,
	.of_row = domain_of_row,
	.describe = describe_domain,
	.save = save_object,
	.plan_transfer = domain_plan_transfer,
	.complete_transfer = domain_complete_transfer,
};
