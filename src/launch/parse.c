/*
 * epp.parse_launch: the launch element of a command or response, as rows.
 */
#include "postgres.h"

#include "launch/elements.h"
#include "pg/function.h"
#include "types/frame.h"
#include "xml/schema.h"

/* What tells one row of a frame from the next. */
typedef struct Subject
{
	const Element *name;
	const Element *key;
	const Element *code;
	const Element *notice;
} Subject;

static Value
boolean_attribute(const Element *element, const char *name)
{
	if (xml_attribute(element, name) == NULL)
		return val_null(BOOLOID);
	return val_bool(xml_attribute_bool(element, name, false));
}

static Value
reason_of(const Element *status)
{
	char *text = xml_line(status);

	if (text == NULL)
		return val_text(NULL);
	text += strspn(text, " ");
	for (size_t end = strlen(text); end > 0 && text[end - 1] == ' '; end--)
		text[end - 1] = '\0';
	return val_text(text[0] == '\0' ? NULL : text);
}

/* What all the rows of a frame share. It is read once, as a create can have thousands of rows. */
typedef struct Heading
{
	FunctionCallInfo call;
	const Element *launch;
	const Element *phase;
	const Element *id;
	const Element *status;
} Heading;

static void
add_row(const Heading *heading, Subject subject)
{
	const Element *notice_id = xml_child(subject.notice, "noticeID");
	const Element *issued = subject.key != NULL    ? subject.key
							: subject.code != NULL ? subject.code
												   : notice_id;

	/* clang-format off */
	result_add(heading->call,
			   val_text(xml_token(subject.name)),
			   val_text(xml_name(heading->launch)),
			   val_text(xml_attribute(heading->launch, "type")),
			   val_text(xml_token(heading->phase)),
			   val_text(xml_attribute(heading->phase, "name")),
			   val_text(xml_token(heading->id)),
			   val_text(xml_attribute(heading->status, "s")),
			   val_text(xml_attribute(heading->status, "name")),
			   reason_of(heading->status),
			   val_text(xml_attribute(heading->status, "lang")),
			   boolean_attribute(heading->launch, "includeMark"),
			   boolean_attribute(subject.name, "exists"),
			   val_text(xml_attribute(issued, "validatorID")),
			   val_text(xml_token(subject.key)),
			   val_text(xml_token(subject.code)),
			   val_text(xml_token(notice_id)),
			   val_time(xml_time(xml_child(subject.notice, "notAfter"))),
			   val_time(xml_time(xml_child(subject.notice, "acceptedDate"))));
	/* clang-format on */
}

static void
add_claims(const Heading *heading)
{
	for_each_child(cd, heading->launch, "cd")
	{
		const Element *name = xml_child(cd, "name");

		if (xml_child(cd, "claimKey") == NULL)
			add_row(heading, (Subject){.name = name});
		for_each_child(key, cd, "claimKey")
			add_row(heading, (Subject){.name = name, .key = key});
	}
}

/* One row for each code and notice, or else one for the name. */
static void
add_proofs(const Heading *heading, const Element *name)
{
	bool any = false;

	for_each_child(child, heading->launch, NULL)
	{
		Subject subject = {.name = name};

		if (xml_is(child, LAUNCH_URI, "codeMark"))
			subject.code = xml_child(child, "code");
		else if (xml_is(child, LAUNCH_URI, "notice"))
			subject.notice = child;
		if (subject.code != NULL || subject.notice != NULL)
		{
			add_row(heading, subject);
			any = true;
		}
	}
	if (!any)
		add_row(heading, (Subject){.name = name});
}

PG_FUNCTION_INFO_V1(epp_parse_launch);
Datum
epp_parse_launch(PG_FUNCTION_ARGS)
{
	const Element *root = frame_argument(fcinfo, 0);
	const Element *launch = frame_find(root, LAUNCH_URI);
	const Element *domain = frame_find(root, DOMAIN_URI);
	const Element *name = xml_child(domain, "name");
	Heading heading = {fcinfo, launch, xml_child(launch, "phase"),
					   xml_child(launch, "applicationID"), xml_child(launch, "status")};

	result_begin(fcinfo);
	if (launch == NULL)
		return (Datum) 0;

	if (xml_is(launch, LAUNCH_URI, "chkData"))
		add_claims(&heading);
	else if (xml_is(launch, LAUNCH_URI, "check") && name != NULL)
	{
		for_each_child(checked, domain, "name")
			add_row(&heading, (Subject){.name = checked});
	}
	else
		add_proofs(&heading, name);
	return (Datum) 0;
}
