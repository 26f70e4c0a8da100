/*
 * Reading a command's envelope. Until envelope_route() has validated it, the tree may have any
 * shape.
 */
#include "postgres.h"

#include "protocol/envelope.h"
#include "protocol/greeting.h"
#include "protocol/handover.h"
#include "protocol/poll.h"
#include "protocol/service.h"
#include "types/frame.h"

#define RGP_URI "urn:ietf:params:xml:ns:rgp-1.0"

/* How much of a client's own name for something is repeated to it. */
#define MAX_QUOTED 200

static Verb
read_verb(const Element *element)
{
	for (Verb verb = VERB_CHECK; verb <= VERB_LOGOUT; verb++)
	{
		if (xml_is(element, EPP_URI, verb_name(verb)))
			return verb;
	}
	return VERB_NONE;
}

static Operation
find_operation(const Element *element, Operation first, Operation last)
{
	const char *name = xml_attribute(element, "op");

	for (Operation op = first; op <= last; op++)
	{
		if (text_is(operation_name(op), name))
			return op;
	}
	return OP_NONE;
}

static Operation
read_operation(const Command *command)
{
	switch (command->verb)
	{
		case VERB_TRANSFER:
			return find_operation(command->verb_element, OP_REQUEST, OP_CANCEL);
		case VERB_POLL:
			return find_operation(command->verb_element, OP_POLL_REQUEST, OP_POLL_ACK);
		case VERB_UPDATE:
			return find_operation(xml_child(command_extension(command, RGP_URI), "restore"),
								  OP_RESTORE_REQUEST, OP_RESTORE_REPORT);
		default:
			return OP_NONE;
	}
}

static bool
takes_object(Verb verb)
{
	return verb >= VERB_CHECK && verb <= VERB_UPDATE;
}

void
envelope_parse(Command *command, Bytes frame, int options)
{
	command->document = command->external ? handover_take(frame) : NULL;
	if (command->document == NULL)
		command->document = xml_parse(frame, options | XML_SLIPS);

	const Element *root = command->document->root;
	if (!xml_is(root, EPP_URI, "epp"))
		return;
	if (xml_is(xml_child(root, NULL), EPP_URI, "hello"))
	{
		command->verb = VERB_HELLO;
		return;
	}

	const Element *cltrid = xml_child(xml_child(root, "command"), "clTRID");
	if (xml_child(cltrid, NULL) == NULL && is_transaction_id(xml_token(cltrid)))
		command->response.cltrid = xml_token(cltrid);

	command->verb_element = frame_verb(root);
	command->extensions = frame_extensions(root);
	command->verb = read_verb(command->verb_element);
	command->op = read_operation(command);
	if (!takes_object(command->verb))
		return;

	command->body = frame_object(root);
	command->mapping = service_mapping(xml_namespace(command->body));
	if (command->mapping != NULL && command->verb != VERB_CHECK)
		command->id = xml_child_token(command->body, command->mapping->key);
}

/* RFC 5730, section 2.7.1: such a command is for a registry with tables of its own to answer. */
static bool
is_foreign_command(const Command *command)
{
	const Element *wrapper = xml_child(command->document->root, NULL);
	const char *uri = xml_namespace(xml_child(wrapper, NULL));

	return command->external && xml_is(wrapper, EPP_URI, "extension") && *uri != '\0' &&
		   schema_prefix(uri) == NULL;
}

void
envelope_require_command(const Command *command)
{
	const Element *root = command->document->root;
	const Element *verb = command->verb_element;

	if (command->verb != VERB_NONE)
		return;
	if (root == NULL)
		refuse(EPP_SYNTAX_ERROR, "%s", xml_fault_text(command->document));
	if (!xml_is(root, EPP_URI, "epp"))
		refuse(EPP_SYNTAX_ERROR, FRAME_ROOT_RULE);
	if (is_foreign_command(command))
		return;
	if (xml_is(xml_child(root, NULL), EPP_URI, "extension"))
		refuse(EPP_UNKNOWN_COMMAND, "this server has no commands outside <command>");
	if (xml_child(root, "command") == NULL)
		refuse(EPP_SYNTAX_ERROR, "a client's frame holds <command> or <hello>");
	if (verb == NULL || xml_is(verb, EPP_URI, "extension") || xml_is(verb, EPP_URI, "clTRID"))
		refuse(EPP_SYNTAX_ERROR, "<command> must begin with a command, such as <check>");
	if (strcmp(xml_namespace(verb), EPP_URI) != 0)
		refuse(EPP_SYNTAX_ERROR, "<%s> must be in the namespace %s, as every command is",
			   text_clip(xml_name(verb), MAX_QUOTED), EPP_URI);
	refuse(EPP_UNKNOWN_COMMAND, "<%s> is not an EPP command",
		   text_clip(xml_name(verb), MAX_QUOTED));
}

/* Anything else at a wildcard is left for the schema to refuse. */
static bool
has_own_namespace(const Element *element)
{
	return *xml_namespace(element) != '\0' && strcmp(xml_namespace(element), EPP_URI) != 0;
}

static void
check_object(const Command *command)
{
	const Mapping *mapping = command->mapping;
	const char *uri = xml_namespace(command->body);

	if (!has_own_namespace(command->body))
		return;
	if (mapping == NULL && command->external && schema_prefix(uri) == NULL)
		return;

	if (mapping == NULL)
		refuse(EPP_UNIMPLEMENTED_OBJECT, "this server has no objects of the namespace %s",
			   text_clip(uri, MAX_QUOTED));
	if (!command_speaks(command, uri))
		refuse(EPP_UNIMPLEMENTED_OBJECT, "%s not in login services", uri);
	if (mapping->handlers[command->verb] == NULL)
		refuse(EPP_UNIMPLEMENTED_COMMAND, "%s objects have no <%s> command", mapping->object,
			   verb_name(command->verb));
	if (!text_is(xml_name(command->body), verb_name(command->verb)))
		refuse(EPP_SYNTAX_ERROR, "<%s> must hold <%s:%s>, not <%s:%s>", verb_name(command->verb),
			   mapping->space.prefix, verb_name(command->verb), mapping->space.prefix,
			   text_clip(xml_name(command->body), MAX_QUOTED));
}

static bool
belongs(const Command *command, const Extension *extension, const Element *element)
{
	for (const Placement *place = extension->placements; place && place->element; place++)
	{
		if (place->verb == command->verb && command_is_on(command, place->object) &&
			(place->op == OP_NONE || place->op == command->op) &&
			text_is(place->element, xml_name(element)))
			return true;
	}
	return false;
}

/* The extension that is served under the same name, as epp:fee-1.0 is for fee-0.7; else NULL. */
static const char *
served_version(const char *uri)
{
	for_each_item(const Namespace, space, schema_namespaces())
	{
		if (service_extension(space->uri) != NULL &&
			strstr(uri, psprintf(":%s-", space->prefix)) != NULL)
			return space->uri;
	}
	return NULL;
}

static void
refuse_unknown_extension(const Element *element)
{
	const char *uri = text_clip(xml_namespace(element), MAX_QUOTED);
	const char *served = served_version(uri);

	if (served != NULL)
		refuse(EPP_UNIMPLEMENTED_EXTENSION, "this server has no extension %s, but it has %s", uri,
			   served);
	refuse(EPP_UNIMPLEMENTED_EXTENSION,
		   "this server has no extension %s; its greeting lists those that it has", uri);
}

static void
check_extension(const Command *command, const Element *element)
{
	const char *uri = xml_namespace(element);
	const Extension *extension = service_extension(uri);

	if (extension == NULL)
	{
		if (!command->external || schema_prefix(uri) != NULL)
			refuse_unknown_extension(element);
		return;
	}

	if (!command_speaks(command, uri) && command->verb != VERB_LOGIN)
		refuse(EPP_UNIMPLEMENTED_EXTENSION, "%s not in login services", uri);
	if (!belongs(command, extension, element))
		refuse(EPP_UNIMPLEMENTED_EXTENSION, "<%s> of %s does not belong on this <%s> command",
			   text_clip(xml_name(element), MAX_QUOTED), uri, verb_name(command->verb));
	if (command_extension(command, uri) != element)
		refuse(EPP_SYNTAX_ERROR, "the extension %s is given more than once", uri);
}

void
envelope_refuse_foreign(const Command *command)
{
	for_each_child(element, command->extensions, NULL)
	{
		if (service_extension(xml_namespace(element)) == NULL)
			refuse_unknown_extension(element);
	}
}

static void
read_checks(Command *command)
{
	const char *key = command->mapping->key;

	if (xml_count(command->body, key) > MAX_CHECKED_OBJECTS)
		refuse(EPP_POLICY_ERROR, "one check may ask about at most %d objects", MAX_CHECKED_OBJECTS);

	for_each_child(element, command->body, key)
	{
		Check *check = palloc0(sizeof(Check));

		check->spelling = check->id = xml_token(element);
		command->checks = lappend(command->checks, check);
	}
}

/* Before validation, as the schema knows only the one version. */
static void
check_version(const Element *login)
{
	const char *version = xml_child_token(xml_child(login, "options"), "version");

	if (version != NULL && *version != '\0' && strcmp(version, EPP_VERSION) != 0)
		refuse(EPP_UNIMPLEMENTED_VERSION, "this server speaks EPP " EPP_VERSION ", not \"%s\"",
			   text_clip(version, 20));
}

void
envelope_route(Command *command)
{
	const Mapping *mapping = command->mapping;

	if (command->verb == VERB_LOGIN)
		check_version(command->verb_element);
	check_object(command);
	for_each_child(element, command->extensions, NULL)
	{
		if (has_own_namespace(element))
			check_extension(command, element);
	}
	if (!xml_validate(command->document))
		refuse(EPP_SYNTAX_ERROR, "%s", xml_fault_text(command->document));

	if (command->verb == VERB_POLL)
		command->handler = poll_handle;
	if (mapping == NULL)
		return;

	/* A registry with tables of its own may already have answered them. */
	if (command->verb == VERB_CHECK && command->checks == NIL)
		read_checks(command);
	if (!command->external || !mapping->replaceable)
		command->handler = mapping->handlers[command->verb];
}
