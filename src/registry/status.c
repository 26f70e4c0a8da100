/*
 * Statuses. The text that came with one is kept as a note: "clientHold: Unpaid", or with its
 * language, "clientHold/de: Unbezahlt".
 */
#include "postgres.h"

#include "mb/pg_wchar.h"

#include "registry/status.h"

#define MAX_NOTE 1000

/* What forbids a command, and the status that shows it under way. */
typedef struct Locks
{
	const char *client;
	const char *server;
	const char *pending;
} Locks;

static const Locks locks[VERB_COUNT] = {
	[VERB_DELETE] = {"clientDeleteProhibited", "serverDeleteProhibited", PENDING_DELETE},
	[VERB_RENEW] = {"clientRenewProhibited", "serverRenewProhibited", "pendingRenew"},
	[VERB_TRANSFER] = {"clientTransferProhibited", "serverTransferProhibited", PENDING_TRANSFER},
	[VERB_UPDATE] = {"clientUpdateProhibited", "serverUpdateProhibited", "pendingUpdate"},
};

typedef struct Note
{
	const char *status;
	const char *lang;
	const char *text;
} Note;

static Note
parse_note(const char *note)
{
	char *status = pstrdup(note);
	char *text = strstr(status, ": ");

	if (text == NULL)
		refuse(EPP_VALUE_SYNTAX, "status note \"%s\" is not of the form \"serverHold: Why\"", note);
	*text = '\0';

	char *lang = strchr(status, '/');

	if (lang != NULL)
		*lang++ = '\0';
	return (Note){status, lang, text + 2};
}

void
status_set(Object *object, const char *status)
{
	object->statuses = lappend(object->statuses, pstrdup(status));
}

void
status_clear(Object *object, const char *status)
{
	object->statuses = list_without_string(object->statuses, status);
	statuses_tidy(object);
}

const char *
status_pending(const Object *object)
{
	for_each_item(const char, status, object->statuses)
	{
		if (text_has_prefix(status, "pending"))
			return status;
	}
	return NULL;
}

void
status_forbid(const Object *object, const char *status)
{
	if (status != NULL && status_has(object, status))
		refuse(EPP_STATUS_PROHIBITS, "%s %s has the status %s", object->kind->name, object->id,
			   status);
}

void
status_permit(const Object *object, Verb verb)
{
	status_forbid(object, locks[verb].server);
	status_forbid(object, locks[verb].client);
	status_forbid(object, status_pending(object));
}

static const char *
read_client_status(const Element *element)
{
	const char *status = xml_attribute(element, "s");

	if (!text_has_prefix(status, "client"))
		refuse(EPP_POLICY_ERROR, "the status %s is not a client's to add or remove", status);
	return status;
}

static void
add_status(Object *object, const Element *element)
{
	const char *status = read_client_status(element);
	const char *lang = xml_attribute(element, "lang");
	const char *text = xml_line(element);

	if (status_has(object, status))
		refuse(EPP_POLICY_ERROR, "the status %s is already set", status);
	status_set(object, status);

	if (text[strspn(text, " ")] == '\0')
		return;
	object->notes =
		lappend(object->notes, lang == NULL ? psprintf("%s: %s", status, text)
											: psprintf("%s/%s: %s", status, lang, text));
}

static void
remove_status(Object *object, const Element *element)
{
	const char *status = read_client_status(element);

	if (!status_has(object, status))
		refuse(EPP_POLICY_ERROR, "the status %s is not set, so it cannot be removed", status);
	status_clear(object, status);
}

static bool
lifts_update_lock(const Element *update)
{
	for_each_child(element, xml_child(update, "rem"), "status")
	{
		if (text_is(xml_attribute(element, "s"), locks[VERB_UPDATE].client))
			return true;
	}
	return false;
}

void
statuses_update(Object *object, const Command *command)
{
	const Element *update = command->body;
	bool lifts_lock = lifts_update_lock(update);

	status_forbid(object, locks[VERB_UPDATE].server);
	if (!lifts_lock)
		status_forbid(object, locks[VERB_UPDATE].client);

	/* A restore is an update, so the lock must be liftable on a deleted domain. */
	if (!lifts_lock || update_count_changes(command) > 1 || !status_has(object, PENDING_DELETE))
		status_forbid(object, status_pending(object));

	for_each_child(element, xml_child(update, "rem"), "status")
		remove_status(object, element);
	for_each_child(element, xml_child(update, "add"), "status")
		add_status(object, element);
}

static bool
has_note(const List *notes, const char *status, Note *found)
{
	for_each_item(const char, note, notes)
	{
		*found = parse_note(note);
		if (strcmp(found->status, status) == 0)
			return true;
	}
	return false;
}

void
statuses_tidy(Object *object)
{
	List *statuses = NIL;
	List *notes = NIL;
	Note earlier;

	for_each_item(char, status, object->statuses)
	{
		if (!list_has_string(statuses, status))
			statuses = lappend(statuses, status);
	}

	/* Of two notes on one status, the later stands. */
	for (int i = list_length(object->notes) - 1; i >= 0; i--)
	{
		char *note = list_nth(object->notes, i);
		const char *status = parse_note(note).status;

		if (list_has_string(statuses, status) && !has_note(notes, status, &earlier))
			notes = lcons(note, notes);
	}

	object->statuses = statuses;
	object->notes = notes;
}

static void
check_status(const Object *object, const char *status)
{
	const char *const *known = object->kind->statuses;

	while (*known != NULL && strcmp(*known, status) != 0)
		known++;
	if (*known == NULL)
		refuse(EPP_POLICY_ERROR, "\"%s\" is not a status that can be set on a %s", status,
			   object->kind->name);
}

static void
forbid_pair(const Object *object, const char *pending, const char *other)
{
	if (status_has(object, other))
		refuse(EPP_STATUS_PROHIBITS, "%s %s cannot have both %s and %s", object->kind->name,
			   object->id, pending, other);
}

/* XML Schema's language: parts of 1 to 8 letters or digits, the first without digits. */
static bool
is_language(const char *tag)
{
	int length = 0;

	if (strcspn(tag, ASCII_DIGITS) < strcspn(tag, "-"))
		return false;
	for (; *tag != '\0'; tag++)
	{
		if (*tag == '-' && length > 0)
			length = 0;
		else if (!is_ascii_alnum(*tag) || ++length > 8)
			return false;
	}
	return length > 0;
}

static void
check_note(const char *text)
{
	Note note = parse_note(text);

	if (note.lang != NULL && !is_language(note.lang))
		refuse(EPP_VALUE_SYNTAX, "\"%s\" is not a language tag", note.lang);
	if (!xml_can_hold(note.text))
		refuse(EPP_VALUE_SYNTAX, "the note on %s has a control character", note.status);
	if (pg_mbstrlen(text) > MAX_NOTE)
		refuse(EPP_POLICY_ERROR, "the note on %s has over %d characters", note.status, MAX_NOTE);
}

void
statuses_check(const Object *object)
{
	const char *pending = status_pending(object);

	for_each_item(const char, status, object->statuses)
	{
		check_status(object, status);
		if (status != pending && text_has_prefix(status, "pending"))
			forbid_pair(object, pending, status);
	}

	for (int verb = 0; pending != NULL && verb < VERB_COUNT; verb++)
	{
		if (text_is(locks[verb].pending, pending))
		{
			forbid_pair(object, pending, locks[verb].client);
			forbid_pair(object, pending, locks[verb].server);
		}
	}

	if (list_length(object->statuses) > object->kind->max_statuses)
		refuse(EPP_POLICY_ERROR, "a %s can have at most %d statuses", object->kind->name,
			   object->kind->max_statuses);
	for_each_item(const char, note, object->notes)
		check_note(note);
}

static void
write_status(XmlWriter *out, const Object *object, const char *status)
{
	Note note;

	xml_begin(out, "status");
	xml_attr(out, "s", status);
	if (has_note(object->notes, status, &note))
	{
		xml_attr(out, "lang", note.lang);
		xml_text(out, note.text);
	}
	xml_end(out);
}

void
statuses_write(XmlWriter *out, const Object *object, const char *derived)
{
	/* "ok" can stand beside "linked", but not beside "inactive". */
	if (object->statuses == NIL && !text_is(derived, "inactive"))
		write_status(out, object, "ok");
	for_each_item(const char, status, object->statuses)
		write_status(out, object, status);
	if (derived != NULL)
		write_status(out, object, derived);
}
