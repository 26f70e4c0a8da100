/*
 * The domain mapping (RFC 5731), and its extensions.
 */
#include "postgres.h"

#include "registry/auth_info.h"
#include "registry/change_poll.h"
#include "registry/domain.h"
#include "registry/host.h"
#include "registry/services.h"
#include "registry/status.h"
#include "registry/transfer.h"
#include "xml/schema.h"

static void
domain_check(Command *command)
{
	objects_check(command, "domain_pkey");
}

static void
domain_info(Command *command)
{
	const Domain *domain = (const Domain *) object_find(&domain_kind, command);
	DomainView view = domain_view_asked(command);
	Response *response = &command->response;

	view.for_sponsor = object_is_sponsored(&domain->object, command);
	view.contacts = auth_info_admits(&domain->object, command);
	domain_write(&response->data, domain, links_load(domain_owner(domain)), view);
	if (command_speaks(command, RGP_URI))
		rgp_write_info(&response->extension, domain, command->now);
	if (command_speaks(command, SECDNS_URI))
		dnssec_write(&response->extension, &domain->dnssec);
}

static void
domain_create(Command *command)
{
	const Domain *domain = domain_insert(domain_spec_read(command), command->now);

	object_announce(EVENT_CREATED, command);
	object_answer_create(command, &domain->object, domain->expires_at);
}

static void
update_links(const Domain *domain, const Command *command)
{
	DomainSpec spec = {.zone = command->zone, .links = links_load(domain_owner(domain))};
	List *old_servers = links_in_role(spec.links, ROLE_NAME_SERVER);

	domain_spec_relink(&spec, command->body);
	links_replace(domain_owner(domain), spec.links);
	for_each_item(const char, name, links_in_role(spec.links, ROLE_NAME_SERVER))
	{
		if (!list_has_string(old_servers, name))
			host_require_glue(name, command->id);
	}
}

static void
domain_update(Command *command)
{
	if (command->op != OP_NONE)
	{
		domain_restore(command);
		return;
	}

	Domain *domain = domain_lock_own(command);

	update_require_change(command);
	statuses_update(&domain->object, command);
	update_links(domain, command);
	auth_info_apply(&domain->object.auth_hash, xml_child(command->body, "chg"));
	dnssec_apply(&domain->dnssec, command);
	object_touch(&domain->object, command);
	domain_save(domain);
	object_announce(EVENT_UPDATED, command);
}

static void
domain_transfer(Command *command)
{
	transfer_handle(&domain_kind, command);
}

static const Mapping mappings[] = {
	{
		.space = {"domain", DOMAIN_URI},
		.object = "domain",
		.key = "name",
		.replaceable = true,
		.prepare = domain_prepare,
		.handlers =
			{
				[VERB_CHECK] = domain_check,
				[VERB_INFO] = domain_info,
				[VERB_CREATE] = domain_create,
				[VERB_DELETE] = domain_delete,
				[VERB_RENEW] = domain_renew,
				[VERB_TRANSFER] = domain_transfer,
				[VERB_UPDATE] = domain_update,
			},
	},
	{{0}},
};

static const Placement secdns_placements[] = {
	{"create", "domain", VERB_CREATE},
	{"update", "domain", VERB_UPDATE},
	{0},
};

static const Placement rgp_placements[] = {
	{"update", "domain", VERB_UPDATE},
	{0},
};

static const Extension extensions[] = {
	{SECDNS_URI, secdns_placements},
	{RGP_URI, rgp_placements},
	{CHANGE_POLL_URI},
	{SECURE_AUTH_INFO_URI},
	{0},
};

/* What the handlers check, but a transaction with an old snapshot or a changing zone can miss. */
static const ConstraintRule rules[] = {
	{"domain_pkey", EPP_EXISTS, "the domain already exists"},
	{"domain_is_in_a_zone", EPP_POLICY_ERROR, "the zone is no longer served"},
	{"host_is_under_a_domain", EPP_ASSOCIATION_PROHIBITS, "the domain has a subordinate host"},
	{0},
};

const Service domain_service = {
	.name = "domain",
	.mappings = mappings,
	.extensions = extensions,
	.rules = rules,
	.due = domain_due_work,
};
