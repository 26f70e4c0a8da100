/*
 * How organizations plug into the pipeline.
 */
#include "postgres.h"

#include "org/commands.h"
#include "org/orgext.h"
#include "org/review.h"
#include "org/service.h"

#define ORG_HANDLERS                                                                               \
	{                                                                                              \
		[VERB_CHECK] = org_handle_check, [VERB_INFO] = org_handle_info,                            \
		[VERB_CREATE] = org_handle_transform, [VERB_UPDATE] = org_handle_transform,                \
		[VERB_DELETE] = org_handle_transform                                                       \
	}

static const OrgVersion rfc_8543 = {.role_id = "roleID"};
static const OrgVersion draft_08 = {.role_id = "roleid"};

static const Mapping mappings[] = {
	{
		.space = {"org", ORG_URI},
		.object = "org",
		.key = "id",
		.version = &rfc_8543,
		.handlers = ORG_HANDLERS,
	},
	{
		.space = {"org", ORG_08_URI},
		.object = "org",
		.key = "id",
		.draft = true,
		.version = &draft_08,
		.handlers = ORG_HANDLERS,
	},
	{{0}},
};

static const Placement placements[] = {
	{"create", "domain", VERB_CREATE},
	{"create", "host", VERB_CREATE},
	{"create", "contact", VERB_CREATE},
	{"update", "domain", VERB_UPDATE},
	{"update", "host", VERB_UPDATE},
	{"update", "contact", VERB_UPDATE},
	{0},
};

static const Extension extensions[] = {{ORGEXT_URI, placements}, {0}};

static const ConstraintRule rules[] = {
	{"org_id_is_unique", EPP_EXISTS, "the organization already exists"},
	{"org_url_is_a_uri", EPP_VALUE_SYNTAX,
	 "the url must be an absolute URI (RFC 3986) of at most 8000 characters"},
	{"org_reference_one_per_role", EPP_ASSOCIATION_PROHIBITS,
	 "the object already has an organization in this role"},
	{0},
};

const Service org_service = {
	.name = "org",
	.mappings = mappings,
	.extensions = extensions,
	.rules = rules,
	.before = orgext_before,
	.after = orgext_after,
	.on_event = orgext_on_event,
	.write_poll = org_write_verdict,
};
