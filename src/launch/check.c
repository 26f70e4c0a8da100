/*
 * The claims, availability and trademark checks (RFC 8334, section 3.1), and what open
 * applications do to a plain check.
 */
#include "postgres.h"

#include "launch/application.h"
#include "launch/launch.h"
#include "launch/tmch_dnl.h"
#include "types/domain_name.h"

static bool
is_form(const Element *check, const char *form)
{
	const char *type = xml_attribute(check, "type");

	return text_is(type == NULL ? "claims" : type, form);
}

static void
write_claims(XmlWriter *out, const Check *check, const List *claims)
{
	xml_begin(out, "cd");
	xml_leaf_with(out, "name", check->spelling, "exists", claims == NIL ? "0" : "1");
	for_each_item(const Claim, claim, claims)
		xml_leaf_with(out, "claimKey", claim->key, "validatorID", claim->validator);
	xml_end(out);
}

/* A trademark check names no phase, and finds a label whether or not a create needs a notice. */
static void
answer_claims(Command *command)
{
	const Element *element = command_extension(command, LAUNCH_URI);
	bool by_phase = is_form(element, "claims");
	PhaseName name = by_phase ? phase_read(element) : (PhaseName){0};
	XmlWriter *out = &command->response.extension;
	Dnl *dnl = dnl_open();

	xml_begin_in(out, &launch_namespace, "chkData");
	if (by_phase)
		phase_write(out, name);
	for_each_item(const Check, check, command->checks)
	{
		bool wanted = check->zone != NULL &&
					  (!by_phase || phase_require_active(check->zone, name, command->now)->claims);

		write_claims(out, check, wanted ? dnl_claims(dnl, name_label(check->id)) : NIL);
	}
	xml_end(out);
	dnl_close(dnl);
}

void
launch_before_check(Command *command, const Element *element)
{
	if (element == NULL)
		return;
	if (!is_form(element, "avail"))
	{
		command_take_over(command, answer_claims);
		return;
	}

	PhaseName name = phase_read(element);

	for_each_item(Check, check, command->checks)
	{
		if (check->zone != NULL)
			check->phase = phase_require_configured(check->zone, name, command->now);
	}
}

/* A plain check is taken to come before an application if nothing else could follow it. */
static bool
is_for_application(const Command *command, const Check *check)
{
	if (check->phase != NULL)
		return check->phase->applications;
	return zone_takes_only_applications(check->zone, command->now);
}

void
launch_after_check(Command *command)
{
	Probe *probe = contest_probe();

	for_each_item(Check, check, command->checks)
	{
		if (check->reason != NULL || check->zone == NULL)
			continue;

		Contest contest = contest_find(probe, check->id);

		if (contest != CONTEST_NONE &&
			contest_excludes(contest, is_for_application(command, check)))
			check_deny(check, contest == CONTEST_REGISTRATION ? "Registration pending"
															  : "Applications pending");
	}
	probe_close(probe);
}
