/*
 * References from domains, hosts, contacts and applications to organizations (RFC 8544).
 *
 * They change when the object's event is announced: by then its handler has authorized the command
 * and locked the object, and no account is locked yet.
 */
#include "postgres.h"

#include "org/links.h"
#include "org/org.h"
#include "org/orgext.h"
#include "org/service.h"

/* What a command asks for, as lists of Reference. In `rem` the organization may be NULL. */
typedef struct Request
{
	List *add;
	List *rem;
	List *chg;
	bool applied;
} Request;

static const Namespace orgext_namespace = {"orgext", ORGEXT_URI};

static Request *
request_of(Command *command)
{
	return command_state(command, &org_service, sizeof(Request));
}

static const Reference *
find_reference(const List *references, const char *role)
{
	for_each_item(const Reference, reference, references)
	{
		if (text_is(reference->role, role))
			return reference;
	}
	return NULL;
}

static List *
read_references(const Element *parent, bool needs_org)
{
	List *references = NIL;

	org_limit_list(xml_count(parent, "id"), "roles");
	for_each_child(element, parent, "id")
	{
		Reference *reference = palloc(sizeof(Reference));
		const char *org = xml_token(element);

		*reference = (Reference){xml_attribute(element, "role"), org[0] != '\0' ? org : NULL};
		if (needs_org && reference->org == NULL)
			refuse(EPP_PARAMETER_MISSING, "no organization is given for the role \"%s\"",
				   reference->role);

		/* Section 3.1 */
		if (find_reference(references, reference->role) != NULL)
			refuse(EPP_POLICY_ERROR, "the role \"%s\" is given twice", reference->role);
		references = lappend(references, reference);
	}
	return references;
}

static void
read_request(const Command *command, const Element *extension, Request *request)
{
	if (command->verb == VERB_CREATE)
	{
		request->add = read_references(extension, true);
		return;
	}

	if (command->op != OP_NONE)
		refuse(EPP_UNIMPLEMENTED_EXTENSION, "a restore cannot change a domain's organizations");
	if (xml_child(extension, NULL) == NULL)
		refuse(EPP_PARAMETER_MISSING, "orgext:update needs add, rem or chg");

	request->add = read_references(xml_child(extension, "add"), true);
	request->rem = read_references(xml_child(extension, "rem"), false);
	request->chg = read_references(xml_child(extension, "chg"), true);
}

static bool
request_is_empty(const Request *request)
{
	return request->add == NIL && request->rem == NIL && request->chg == NIL;
}

static Referrer
application_referrer(const char *id)
{
	return (Referrer){"application", id};
}

static Referrer
command_referrer(const Command *command)
{
	if (command->application != NULL)
		return application_referrer(command->application);
	return (Referrer){command->mapping->object, command->id};
}

/* Section 4.2.5. Removals count first, so one command can free a role and fill it again. */
static void
check_roles(const Request *request, const List *held)
{
	for_each_item(const Reference, wanted, list_concat_copy(request->rem, request->chg))
	{
		if (find_reference(held, wanted->role) == NULL)
			refuse(EPP_ASSOCIATION_PROHIBITS, "the object has no organization in the role \"%s\"",
				   wanted->role);
	}
	for_each_item(const Reference, wanted, request->rem)
	{
		if (wanted->org != NULL && !text_is(wanted->org, find_reference(held, wanted->role)->org))
			refuse(EPP_ASSOCIATION_PROHIBITS,
				   "the object's organization in the role \"%s\" is not \"%s\"", wanted->role,
				   wanted->org);
		if (find_reference(request->chg, wanted->role) != NULL)
			refuse(EPP_ASSOCIATION_PROHIBITS, "the role \"%s\" is both removed and changed",
				   wanted->role);
	}
	for_each_item(const Reference, wanted, request->add)
	{
		if (find_reference(held, wanted->role) != NULL &&
			find_reference(request->rem, wanted->role) == NULL)
			refuse(EPP_ASSOCIATION_PROHIBITS,
				   "the object already has an organization in the role \"%s\"", wanted->role);
	}
}

static List *
held_references(const Command *command, Referrer referrer)
{
	return command->verb == VERB_CREATE ? NIL : references_of(referrer);
}

/* Refuses what apply_request() would, without a lock or a write. */
static void
foresee_request(const Command *command, const Request *request)
{
	List *held = held_references(command, command_referrer(command));

	check_roles(request, held);
	for_each_item(const Reference, wanted, request->chg)
	{
		if (!text_is(wanted->org, find_reference(held, wanted->role)->org))
			org_check_open(wanted->org, wanted->role);
	}
	for_each_item(const Reference, wanted, request->add)
		org_check_open(wanted->org, wanted->role);
}

/* Does what the event's command asks, once, however many events that command causes. */
static void
apply_request(const Event *event, Referrer referrer)
{
	if (event->command == NULL || !command_is_on(event->command, event->object))
		return;

	Request *request = request_of(event->command);

	if (request->applied || request_is_empty(request))
		return;
	request->applied = true;

	check_roles(request, held_references(event->command, referrer));
	for_each_item(const Reference, wanted, request->rem)
		reference_remove(referrer, wanted->role);
	for_each_item(const Reference, wanted, request->chg)
		reference_change(referrer, wanted);
	for_each_item(const Reference, wanted, request->add)
		reference_add(referrer, wanted);
}

void
orgext_before(Command *command)
{
	if (command->verb != VERB_CREATE && command->verb != VERB_UPDATE)
		return;

	const Element *extension = command_extension(command, ORGEXT_URI);

	if (extension == NULL)
		return;

	Request *request = request_of(command);

	read_request(command, extension, request);

	/* Once another registry has acted, a refusal can only be an SQL error. */
	if (command->external && !command->taken_over)
		foresee_request(command, request);
}

/* Section 4.1.2 */
void
orgext_after(Command *command)
{
	if (command->verb != VERB_INFO || !command_speaks(command, ORGEXT_URI))
		return;
	if (!command_is_on(command, "domain") && !command_is_on(command, "host") &&
		!command_is_on(command, "contact"))
		return;

	List *references = references_of(command_referrer(command));
	XmlWriter *out = &command->response.extension;

	if (references == NIL)
		return;

	xml_begin_in(out, &orgext_namespace, "infData");
	for_each_item(const Reference, reference, references)
		xml_leaf_with(out, "id", reference->org, "role", reference->role);
	xml_end(out);
}

void
orgext_on_event(const Event *event)
{
	Referrer object = {event->object, event->id};
	Referrer former = {event->object, event->old_id};
	Referrer application = application_referrer(event->application);

	switch (event->kind)
	{
		case EVENT_CREATED:
			/* Either ends what an earlier object of this name left behind. */
			if (event->application != NULL)
				references_move(application, object);
			else
				references_end(object);
			apply_request(event, object);
			break;
		case EVENT_UPDATED:
			apply_request(event, object);
			break;
		case EVENT_RENAMED:
			apply_request(event, former);
			references_move(former, object);
			break;
		case EVENT_PURGED:
			references_end(object);
			break;
		case EVENT_APPLIED:
		case EVENT_APPLICATION_UPDATED:
			apply_request(event, application);
			break;
		case EVENT_APPLICATION_ENDED:
			references_end(application);
			break;
		default:
			break;
	}
}
