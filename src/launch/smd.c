#include "postgres.h"

#include "miscadmin.h"

#include "launch/smd.h"
#include "launch/tmch_armor.h"
#include "launch/tmch_trust.h"
#include "pg/function.h"
#include "pg/query.h"
#include "types/domain_name.h"
#include "xml/document.h"
#include "xml/signature.h"

/* Marks have about 7 kB, and one with a thousand of the longest labels has under 100 kB. */
#define MAX_MARK_KIB 256
#define MAX_CERTIFICATES 8

static SignedMark *
refused(const char *fault)
{
	SignedMark *mark = palloc(sizeof(SignedMark));

	*mark = (SignedMark){.fault = fault, .not_before = NO_TIME, .not_after = NO_TIME};
	return mark;
}

static int
compare_labels(const ListCell *a, const ListCell *b)
{
	return strcmp(lfirst(a), lfirst(b));
}

List *
mark_labels(const Element *mark)
{
	List *all = NIL;
	List *labels = NIL;

	for_each_child(right, mark, NULL)
	{
		for_each_child(label, right, "label")
		{
			all = lappend(all, text_lower(xml_token(label)));
		}
	}
	list_sort(all, compare_labels);
	for_each_item(char, label, all)
	{
		if (labels == NIL || strcmp(llast(labels), label) != 0)
			labels = lappend(labels, label);
	}
	return labels;
}

/* Finds the validator's certificate. Those of CAs may stand beside it, and earn no trust. */
static const char *
find_signer(const Document *document, X509 **signer)
{
	List *encodings = signature_certificates(document);

	if (list_length(encodings) > MAX_CERTIFICATES)
		return psprintf("the signature holds more than %d certificates", MAX_CERTIFICATES);
	for_each_item(const char, base64, encodings)
	{
		Bytes der;

		*signer = armor_decode(bytes_of(base64), &der) ? certificate_parse(der) : NULL;
		if (*signer == NULL)
			return "the signature holds a malformed certificate";
		if (!certificate_is_authority(*signer))
			return NULL;
	}
	return "the signature holds no certificate of a validator";
}

static const char *
check_revocation(const char *id)
{
	Row *list = sql_latest_row("SELECT EXISTS (SELECT FROM epp_internal.tmch_entry"
							   "               WHERE item = $1 AND kind = 'smdrl') AS revoked"
							   " FROM epp.tmch_list WHERE kind = 'smdrl'",
							   val_text(id));

	if (list == NULL)
		return "the registry has no SMD revocation list";
	return row_bool(list, "revoked") ? psprintf("signed mark %s is revoked", id) : NULL;
}

/* Checks 6 to 8 of RFC 9361, section 5.2.2. */
static const char *
check_content(const SignedMark *mark, const char *label, TimestampTz at)
{
	const char *fault;

	if (mark->not_before == NO_TIME || mark->not_after == NO_TIME)
		return psprintf("signed mark %s has a date that is out of range", mark->id);
	if (at < mark->not_before)
		return psprintf("signed mark %s is not valid before %s", mark->id,
						time_format(mark->not_before));
	if (at > mark->not_after)
		return psprintf("signed mark %s expired at %s", mark->id, time_format(mark->not_after));
	fault = check_revocation(mark->id);
	if (fault == NULL && label != NULL && !list_has_string(mark->labels, label))
		return psprintf("signed mark %s does not list the label \"%s\"", mark->id, label);
	return fault;
}

/* The root of a validated document, alone in it so that a reference can lead nowhere else. */
static SignedMark *
verify_document(const Document *document, const char *label, TimestampTz at)
{
	X509 *signer = NULL;
	const Element *content;
	const char *fault;
	SignedMark *mark;

	CHECK_FOR_INTERRUPTS();
	if (!xml_is(document->root, SIGNED_MARK_URI, "signedMark"))
		return refused(psprintf("<%s> is not a signed mark", xml_name(document->root)));
	if (document->text.length > MAX_MARK_KIB * 1024)
		return refused(psprintf("a signed mark may have at most %d KiB", MAX_MARK_KIB));
	if ((fault = find_signer(document, &signer)) != NULL ||
		(fault = trust_verify(signer, at)) != NULL ||
		(fault = signature_verify(document, X509_get0_pubkey(signer), &content)) != NULL)
		return refused(fault);

	mark = palloc(sizeof(SignedMark));
	mark->id = xml_child_token(content, "id");
	mark->not_before = time_parse(xml_child_token(content, "notBefore"));
	mark->not_after = time_parse(xml_child_token(content, "notAfter"));
	mark->labels = mark_labels(xml_child(content, "mark"));
	mark->mark = xml_serialize_valid(xml_child(content, "mark"));
	mark->fault = check_content(mark, label, at);
	return mark;
}

/* The options are those of xml_parse(). */
static SignedMark *
verify_xml(Bytes xml, int options, const char *label, TimestampTz at)
{
	Document *document = xml_parse(xml, options | XML_SLIPS);

	if (document->root == NULL || !xml_validate(document))
		return refused(psprintf("the signed mark is malformed: %s", xml_fault_text(document)));
	return verify_document(document, label, at);
}

static SignedMark *
verify_base64(Bytes base64, const char *label, TimestampTz at)
{
	Bytes xml;

	if (!armor_decode(base64, &xml))
		return refused("the signed mark is not base64");
	if (xml.length == 0)
		return refused("the signed mark is empty");
	return verify_xml(xml, XML_ENCODED, label, at);
}

SignedMark *
smd_verify(const Element *element, const char *label, TimestampTz at)
{
	const char *encoding;

	if (!xml_is(element, SIGNED_MARK_URI, "encodedSignedMark"))
		return verify_xml(bytes_of(xml_serialize(element)), 0, label, at);

	encoding = xml_attribute(element, "encoding");
	if (encoding != NULL && pg_strcasecmp(encoding, "base64") != 0)
		return refused(psprintf("the signed mark's encoding is \"%s\", and must be base64",
								text_clip(encoding, 32)));
	return verify_base64(bytes_of(xml_string(element)), label, at);
}

static Bytes
skip_white_space(Bytes text)
{
	while (text.length > 0 && text.data[0] != '\0' && strchr(" \t\r\n", text.data[0]) != NULL)
		text = bytes_skip(text, 1);
	return text;
}

/* An .smd file, its base64 or its XML. The header lines are not signed, and so are never read. */
static SignedMark *
verify_file(Bytes file, bool is_decoded, const char *label, TimestampTz at)
{
	Bytes text;
	List *blocks;
	const char *fault;

	if (file.length > XML_MAX_BYTES)
		return refused(psprintf("a signed mark may have at most %d KiB", MAX_MARK_KIB));

	text = skip_white_space(armor_text(file));
	if (bytes_start_with(text, "<"))
	{
		int options = is_decoded || bytes_utf16_mark(file) != NULL ? 0 : XML_ENCODED;
		const Element *root = xml_parse(text, options)->root;

		if (root != NULL && xml_is(root, SIGNED_MARK_URI, "encodedSignedMark"))
			return smd_verify(root, label, at);
		return verify_xml(text, options, label, at);
	}

	if ((fault = armor_blocks(text, "ENCODED SMD", &blocks)) != NULL)
		return refused(fault);
	if (list_length(blocks) > 1)
		return refused("the file holds more than one signed mark");
	if (blocks == NIL)
		return verify_base64(text, label, at);
	return verify_xml(*(Bytes *) linitial(blocks), XML_ENCODED, label, at);
}

/* An operator may give a U-label. What is no label at all matches no mark. */
static const char *
label_argument(FunctionCallInfo fcinfo)
{
	const char *given = argument_text(fcinfo, 1);
	const char *problem;
	const char *label;

	if (given == NULL)
		return NULL;
	label = name_parse(given, &problem);
	return label != NULL ? label : text_lower(text_clip(given, 255));
}

static Datum
verdict(FunctionCallInfo fcinfo, bool is_decoded)
{
	const SignedMark *mark =
		verify_file(argument_bytes(fcinfo, 0), is_decoded, label_argument(fcinfo), clock_now());

	return result_row(fcinfo, val_bool(mark->fault == NULL), val_text(mark->fault),
					  val_text(mark->id),
					  mark->id != NULL ? val_texts(mark->labels) : val_null(TEXTARRAYOID),
					  val_time(mark->not_before), val_time(mark->not_after));
}

PG_FUNCTION_INFO_V1(epp_verify_smd_text);
Datum
epp_verify_smd_text(PG_FUNCTION_ARGS)
{
	return verdict(fcinfo, true);
}

PG_FUNCTION_INFO_V1(epp_verify_smd_bytea);
Datum
epp_verify_smd_bytea(PG_FUNCTION_ARGS)
{
	return verdict(fcinfo, false);
}
