/*
 * Judging the marks and claims notices of a create.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/pg_crc.h"
#include "utils/timestamp.h"

#include "launch/elements.h"
#include "launch/proof.h"
#include "launch/smd.h"
#include "launch/tmch_dnl.h"
#include "pg/query.h"
#include "types/domain_name.h"

/* The two parts of a Clearinghouse notice's id (RFC 9361, section 6.5). */
#define CHECKSUM_DIGITS 8
#define MAX_NOTICE_NUMBER_DIGITS 19

/* How much of a client's value a refusal quotes. */
#define QUOTED_CHARS 64

static void
require_model(const Phase *phase, const char *model)
{
	if (!list_has_string(phase->mark_models, model))
		refuse(EPP_POLICY_ERROR, "phase %s does not take marks of the \"%s\" model",
			   phase_describe(phase_name(phase)), model);
}

static void
verify_code(const Element *code, const char *label)
{
	const char *validator = xml_attribute(code, "validatorID");

	if (sql_row("SELECT FROM epp.mark_code"
				" WHERE label = $1 AND code = $2 AND validator = coalesce($3, validator)",
				val_name(label), val_text(xml_token(code)), val_text(validator)) != NULL)
		return;
	if (validator == NULL)
		refuse(EPP_POLICY_ERROR, "the mark code is not on file for the label %s", label);
	refuse(EPP_POLICY_ERROR, "the mark code is not on file for the label %s and the validator %s",
		   label, text_clip(validator, QUOTED_CHARS));
}

/* Returns whether a code vouches for it. */
static bool
verify_code_mark(const Command *command, const Element *code_mark, const char *label, Proof *proof)
{
	const Element *code = xml_child(code_mark, "code");
	const Element *mark = xml_child_in(code_mark, MARK_URI);

	if (code == NULL && mark == NULL)
		refuse(EPP_PARAMETER_MISSING, "a <launch:codeMark> needs a code or a mark");
	require_model(command->phase, mark == NULL ? "code" : code == NULL ? "mark" : "code_mark");

	if (code != NULL)
		verify_code(code, label);
	if (mark != NULL)
	{
		if (!list_has_string(mark_labels(mark), label))
			refuse(EPP_POLICY_ERROR, "the mark does not list the label %s", label);
		proof->marks = lappend(proof->marks, xml_serialize_valid(mark));
	}
	return code != NULL;
}

static void
verify_signed_mark(const Command *command, const Element *element, const char *label, Proof *proof)
{
	require_model(command->phase, "signed");

	const SignedMark *signed_mark = smd_verify(element, label, command->now);

	if (signed_mark->fault != NULL)
		refuse(EPP_POLICY_ERROR, "%s", signed_mark->fault);
	proof->marks = lappend(proof->marks, pstrdup(signed_mark->mark));
	if (proof->smd_id == NULL)
		proof->smd_id = signed_mark->id;
}

static void
verify_marks(const Command *command, const Element *create, const char *label, Proof *proof)
{
	bool sent = false;
	bool verified = false;

	for_each_child(element, create, NULL)
	{
		CHECK_FOR_INTERRUPTS();
		if (xml_is(element, LAUNCH_URI, "codeMark"))
			verified |= verify_code_mark(command, element, label, proof);
		else if (text_is(xml_namespace(element), SIGNED_MARK_URI))
		{
			verify_signed_mark(command, element, label, proof);
			verified = true;
		}
		else
			continue;
		sent = true;
	}
	if (!sent && command->phase->mark_models != NIL)
		refuse(EPP_PARAMETER_MISSING, "phase %s needs a mark",
			   phase_describe(phase_name(command->phase)));
	proof->needs_validation = sent && !verified;
}

static void
verify_checksum(const char *id, const char *label, TimestampTz not_after)
{
	size_t length = strlen(id);

	if (length <= CHECKSUM_DIGITS || length > CHECKSUM_DIGITS + MAX_NOTICE_NUMBER_DIGITS ||
		strspn(id + CHECKSUM_DIGITS, "0123456789") != length - CHECKSUM_DIGITS)
		refuse(EPP_POLICY_ERROR, "the notice id %s is not a checksum followed by a number",
			   text_clip(id, QUOTED_CHARS));

	const char *summed = psprintf("%s" INT64_FORMAT "%s", label,
								  (int64) timestamptz_to_time_t(not_after), id + CHECKSUM_DIGITS);
	pg_crc32 checksum;

	INIT_TRADITIONAL_CRC32(checksum);
	COMP_TRADITIONAL_CRC32(checksum, summed, strlen(summed));
	FIN_TRADITIONAL_CRC32(checksum);
	if (pg_strncasecmp(id, psprintf("%08x", checksum), CHECKSUM_DIGITS) != 0)
		refuse(EPP_POLICY_ERROR,
			   "the checksum of the notice id %s does not match the label %s and its notAfter", id,
			   label);
}

static TimestampTz
notice_time(const Element *notice, const char *name)
{
	TimestampTz time = time_parse(xml_child_token(notice, name));

	if (time == NO_TIME)
		refuse(EPP_POLICY_ERROR, "the claims notice's %s is not in the years 1 to 9999", name);
	return time;
}

/* RFC 9361, section 5.3.2. Returns the notice's validator. */
static char *
verify_notice(const Command *command, const Element *notice, const char *label, Proof *proof)
{
	const Element *id = xml_child(notice, "noticeID");
	char *validator = xml_attribute(id, "validatorID");
	TimestampTz not_after = notice_time(notice, "notAfter");
	TimestampTz accepted_at = notice_time(notice, "acceptedDate");
	TimestampTz earliest = time_subtract(command->now, command->zone->notice_window);

	if (not_after < command->now)
		refuse(EPP_POLICY_ERROR, "the claims notice expired at %s", time_format(not_after));
	if (accepted_at > command->now)
		refuse(EPP_POLICY_ERROR, "the claims notice's acceptedDate, %s, is in the future",
			   time_format(accepted_at));
	if (accepted_at < earliest)
		refuse(EPP_POLICY_ERROR, "the claims notice was accepted too long ago, before %s",
			   time_format(earliest));

	if (validator == NULL)
		validator = pstrdup(TMCH_VALIDATOR);
	if (text_is(validator, TMCH_VALIDATOR))
	{
		verify_checksum(xml_token(id), label, not_after);
		if (proof->notice_id == NULL)
		{
			proof->notice_id = xml_token(id);
			proof->notice_accepted_at = accepted_at;
		}
	}
	proof->notices = lappend(proof->notices, xml_serialize(notice));
	return validator;
}

/* A notice that nothing calls for must still be good: the label may have just left a list. */
static void
verify_notices(const Command *command, const Element *create, const char *label, Proof *proof)
{
	List *validators = NIL;

	for_each_child(notice, create, "notice")
		validators = lappend(validators, verify_notice(command, notice, label, proof));
	if (!command->phase->claims)
		return;

	Dnl *dnl = dnl_open();
	const List *claims = dnl_claims(dnl, label);

	dnl_close(dnl);
	for_each_item(const Claim, claim, claims)
	{
		if (!list_has_string(validators, claim->validator))
			refuse(EPP_PARAMETER_MISSING,
				   "the label %s needs a claims notice from the validator %s", label,
				   claim->validator);
	}
}

Proof
proof_verify(const Command *command, const Element *create)
{
	Proof proof = {.notice_accepted_at = NO_TIME};

	if (create == NULL && !command->phase->claims)
		return proof;

	const char *label = name_label(command->id);

	verify_marks(command, create, label, &proof);
	verify_notices(command, create, label, &proof);
	return proof;
}
