/*
 * Reading applications and launch registrations, and writing them into responses and messages.
 */
#include "postgres.h"

#include "launch/application.h"
#include "pg/query.h"
#include "protocol/event.h"
#include "protocol/outcome.h"
#include "protocol/poll.h"
#include "types/domain_name.h"
#include "xml/schema.h"

static const char *const status_words[STATUS_COUNT] = {
	[STATUS_PENDING_VALIDATION] = "pendingValidation",
	[STATUS_VALIDATED] = "validated",
	[STATUS_INVALID] = "invalid",
	[STATUS_PENDING_ALLOCATION] = "pendingAllocation",
	[STATUS_CUSTOM] = "custom",
	[STATUS_ALLOCATED] = "allocated",
	[STATUS_REJECTED] = "rejected",
};

const char *
status_word(Status status)
{
	return status_words[status];
}

static Status
status_parse(const char *word)
{
	for (Status status = 0; status < STATUS_COUNT; status++)
	{
		if (text_is(word, status_words[status]))
			return status;
	}
	ereport(ERROR, errcode(ERRCODE_CHECK_VIOLATION),
			errmsg("\"%s\" is not a launch status", word == NULL ? "NULL" : word),
			errhint("The statuses are pendingValidation, validated, invalid, pendingAllocation, "
					"custom, allocated and rejected."));
}

static bool
row_is_registration(const Row *row)
{
	return text_is(row_text(row, "type"), "registration");
}

Application *
application_of_row(const Row *row)
{
	if (row == NULL)
		return NULL;

	Application *application = palloc(sizeof(Application));

	*application = (Application){
		.row = row,
		.id = row_text(row, "id"),
		.name = row_text(row, "name"),
		.registrar = row_text(row, "registrar"),
		.phase = {row_text(row, "phase"), row_text(row, "subphase")},
		.status = status_parse(row_text(row, "status")),
		.is_registration = row_is_registration(row),
	};
	return application;
}

Application *
application_find(const char *id)
{
	return application_of_row(sql_row("SELECT * FROM epp.application WHERE id = $1", val_text(id)));
}

Application *
application_lock(const char *id)
{
	return application_of_row(
		sql_row("SELECT * FROM epp.application WHERE id = $1 FOR UPDATE", val_text(id)));
}

Application *
application_pending_registration(const char *name)
{
	if (contest_of(name) != CONTEST_REGISTRATION)
		return NULL;
	return application_of_row(sql_row("SELECT * FROM epp.application"
									  " WHERE name = $1 AND settled_at IS NULL"
									  "   AND type = 'registration'",
									  val_name(name)));
}

Probe *
contest_probe(void)
{
	return probe_open("epp", "application_open");
}

Contest
contest_find(Probe *probe, const char *name)
{
	const Row *row = probe_find(probe, name);

	if (row == NULL)
		return CONTEST_NONE;
	return row_is_registration(row) ? CONTEST_REGISTRATION : CONTEST_APPLICATIONS;
}

Contest
contest_of(const char *name)
{
	Probe *probe = contest_probe();
	Contest contest = contest_find(probe, name);

	probe_close(probe);
	return contest;
}

DomainSpec *
application_spec(const Application *application)
{
	return row_domain_spec(application->row,
						   status_is_open(application->status) ? application->id : NULL);
}

SpecInfo
application_info(const Application *application)
{
	const Row *row = application->row;

	return (SpecInfo){
		.roid = row_text(row, row_is_null(row, "roid") ? "application_roid" : "roid"),
		.pending = status_is_open(application->status),
		.created_at = row_time(row, "created_at"),
		.updated_at = row_time(row, "updated_at"),
	};
}

void
application_write(XmlWriter *out, const Application *application, bool with_marks)
{
	const char *reason = row_text(application->row, "status_reason");

	xml_begin_in(out, &launch_namespace, "infData");
	phase_write(out, application->phase);
	if (!application->is_registration)
		xml_leaf(out, "applicationID", application->id);

	xml_begin(out, "status");
	xml_attr(out, "s", status_word(application->status));
	xml_attr(out, "name", row_text(application->row, "status_name"));
	if (reason != NULL)
		xml_text(out, reason);
	xml_end(out);

	if (with_marks)
	{
		for_each_item(const char, mark, row_texts(application->row, "marks"))
			xml_fragment(out, mark);
	}
	xml_end(out);
}

static void
write_outcome(XmlWriter *out, const Application *application, TimestampTz at)
{
	static const Namespace domain = {"domain", DOMAIN_URI};

	outcome_write(out, &domain, "name",
				  &(Outcome){.id = application->name,
							 .approved = application->status == STATUS_ALLOCATED,
							 .cltrid = row_text(application->row, "cltrid"),
							 .svtrid = row_text(application->row, "svtrid"),
							 .at = at});
}

void
application_notify(const Application *application, TimestampTz at)
{
	XmlWriter data = {0};
	XmlWriter extension = {0};
	const char *status = application->status == STATUS_CUSTOM
							 ? row_text(application->row, "status_name")
							 : status_word(application->status);

	if (status_is_open(application->status))
	{
		SpecInfo info = application_info(application);

		domain_spec_write(&data, application_spec(application), &info);
	}
	else
		write_outcome(&data, application, at);
	application_write(&extension, application, false);

	PollMessage message = {
		.text = psprintf("%s %s.", application->is_registration ? "Registration" : "Application",
						 status),
		.at = at,
		.data = xml_written(&data),
		.extension = xml_written(&extension),
	};

	poll_queue(application->registrar, &message);
}

void
application_end(const Application *application, TimestampTz at, Command *command)
{
	Event event = event_new(EVENT_APPLICATION_ENDED, "domain", application->name, at);

	event.application = application->id;
	event.registrar = application->registrar;
	event.command = command;
	links_replace((Owner){OWNER_APPLICATION, application->id, application->registrar}, NIL);
	event_announce(&event);
}
