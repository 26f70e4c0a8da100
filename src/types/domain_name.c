/*
 * epp.domain_name: host names as RFC 1123 and IDNA2008 define them.
 */
#include "postgres.h"

#include <idn2.h>

#include "common/string.h"
#include "libpq/pqformat.h"
#include "utils/builtins.h"
#include "utils/sortsupport.h"

#include "pg/function.h"
#include "pg/refusal.h"
#include "types/comparison.h"
#include "types/domain_name.h"

#define MAX_NAME 253
#define MAX_LABEL 63
#define ACE_PREFIX "xn--"

/* Room for the longest name in four-byte characters, with as many combining marks again. */
#define MAX_UNICODE_NAME 2048

/* NULL if libidn2 refuses the label. */
static char *
convert_label(const char *label, int flags)
{
	char result[MAX_NAME + 1];
	uint8_t *converted = NULL;

	if (idn2_lookup_u8((const uint8_t *) label, &converted, flags) != IDN2_OK)
		return NULL;

	size_t length = strlcpy(result, (const char *) converted, sizeof(result));
	idn2_free(converted);
	return length < sizeof(result) ? pstrdup(result) : NULL;
}

/*
 * An A-label must decode to a U-label that may be registered and that encodes to it again
 * (RFC 5891, sections 4 and 5.4). A look-up alone would skip the contextual rules.
 */
static bool
is_a_label(const char *label)
{
	uint8_t *encoded = NULL;
	int result = idn2_register_u8(NULL, (const uint8_t *) label, &encoded, 0);

	idn2_free(encoded);
	return result == IDN2_OK;
}

static const char *
label_problem(const char *label, size_t length)
{
	if (length == 0)
		return "Name has an empty label";
	if (length > MAX_LABEL)
		return "Label is over 63 characters";
	if (label[0] == '-' || label[length - 1] == '-')
		return "Label starts or ends in a hyphen";

	for (size_t i = 0; i < length; i++)
	{
		char c = label[i];

		if (!((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-'))
			return "Name has an illegal character";
	}
	if (bytes_start_with((Bytes){label, length}, ACE_PREFIX) &&
		!is_a_label(pnstrdup(label, length)))
		return "Label is not a valid IDN";
	return NULL;
}

/* RFC 1123, section 2.1. A lone label may be digits, since it can stand for a name in a zone. */
static bool
looks_like_address(const char *name)
{
	const char *dot = strrchr(name, '.');

	return dot != NULL && dot[1 + strspn(dot + 1, ASCII_DIGITS)] == '\0';
}

char *
name_parse_ascii(const char *text, const char **problem)
{
	*problem = NULL;
	if (!pg_is_ascii(text))
		*problem = "Send IDNs as A-labels (xn--)";
	else if (strlen(text) > MAX_NAME)
		*problem = "Name is over 253 characters";
	if (*problem != NULL)
		return NULL;

	char *name = pstrdup(text);
	for (char *at = name; *at != '\0'; at++)
		*at = (char) pg_ascii_tolower((unsigned char) *at);

	for (const char *label = name; label != NULL; label = name_parent(label))
	{
		*problem = label_problem(label, strcspn(label, "."));
		if (*problem != NULL)
			return NULL;
	}
	if (looks_like_address(name))
	{
		*problem = "Last label is all digits";
		return NULL;
	}
	return name;
}

/*
 * Label by label, because IDNA2008 would refuse an ASCII label such as zz--main-1234. Case is
 * folded as UTS #46 does without its transitional rules, which would turn ß into ss.
 */
static char *
to_a_labels(const char *text)
{
	StringInfoData name;

	initStringInfo(&name);
	for (const char *rest = text; rest != NULL; rest = name_parent(rest))
	{
		const char *label = name_label(rest);

		if (!pg_is_ascii(label))
			label = convert_label(label, IDN2_NONTRANSITIONAL | IDN2_NFC_INPUT);
		if (label == NULL)
			return NULL;
		appendStringInfo(&name, "%s%s", rest == text ? "" : ".", label);
	}
	return name.data;
}

char *
name_parse(const char *text, const char **problem)
{
	if (strlen(text) > MAX_UNICODE_NAME)
	{
		*problem = "Name is over 253 characters";
		return NULL;
	}

	char *ascii = pg_is_ascii(text) ? pstrdup(text) : to_a_labels(text);
	if (ascii == NULL)
	{
		*problem = "Label is not a valid IDN";
		return NULL;
	}

	size_t length = strlen(ascii);
	if (length > 0 && ascii[length - 1] == '.')
		ascii[length - 1] = '\0';
	return name_parse_ascii(ascii, problem);
}

char *
name_require(const char *text)
{
	const char *problem;
	char *name = name_parse_ascii(text, &problem);

	if (name == NULL)
		refuse(EPP_VALUE_SYNTAX, "\"%s\" is not a valid name: %s", text_clip(text, 255), problem);
	return name;
}

const char *
name_parent(const char *name)
{
	const char *dot = strchr(name, '.');

	return dot != NULL ? dot + 1 : NULL;
}

char *
name_label(const char *name)
{
	return pnstrdup(name, strcspn(name, "."));
}

Value
val_name(const char *name)
{
	Value value = val_text(name);

	value.type = extension_type("domain_name");
	return value;
}

Value
val_names(const List *names)
{
	Value *elements = palloc(list_length(names) * sizeof(Value));

	for (int i = 0; i < list_length(names); i++)
		elements[i] = val_text(list_nth(names, i));
	return val_array(extension_type("domain_name"), elements, list_length(names));
}

static Datum
name_input(const char *text, Node *context)
{
	const char *problem;
	const char *name = name_parse(text, &problem);

	if (name == NULL)
		ereturn(context, (Datum) 0, errcode(ERRCODE_INVALID_TEXT_REPRESENTATION),
				errmsg("invalid domain name \"%s\"", text_clip(text, 255)),
				errdetail("%s.", problem));
	return CStringGetTextDatum(name);
}

PG_FUNCTION_INFO_V1(epp_name_in);
Datum
epp_name_in(PG_FUNCTION_ARGS)
{
	return name_input(PG_GETARG_CSTRING(0), fcinfo->context);
}

PG_FUNCTION_INFO_V1(epp_name_recv);
Datum
epp_name_recv(PG_FUNCTION_ARGS)
{
	StringInfo message = (StringInfo) PG_GETARG_POINTER(0);
	int length;

	return name_input(pq_getmsgtext(message, message->len - message->cursor, &length), NULL);
}

PG_FUNCTION_INFO_V1(epp_name_text);
Datum
epp_name_text(PG_FUNCTION_ARGS)
{
	PG_RETURN_DATUM(PG_GETARG_DATUM(0));
}

/* For comparing a name with text. Text that is no name gives the empty one, which equals none. */
PG_FUNCTION_INFO_V1(epp_name_or_none);
Datum
epp_name_or_none(PG_FUNCTION_ARGS)
{
	const char *problem;
	const char *name = name_parse(argument_text(fcinfo, 0), &problem);

	PG_RETURN_TEXT_P(cstring_to_text(name != NULL ? name : ""));
}

static const char *
to_u_label(const char *label)
{
	char result[MAX_LABEL * 4 + 1];
	char *decoded = NULL;

	if (strncmp(label, ACE_PREFIX, strlen(ACE_PREFIX)) != 0 ||
		idn2_to_unicode_8z8z(label, &decoded, 0) != IDN2_OK)
		return label;

	strlcpy(result, decoded, sizeof(result));
	idn2_free(decoded);
	return pstrdup(result);
}

PG_FUNCTION_INFO_V1(epp_to_unicode);
Datum
epp_to_unicode(PG_FUNCTION_ARGS)
{
	const char *name = argument_text(fcinfo, 0);
	StringInfoData shown;

	initStringInfo(&shown);
	for (const char *rest = name; rest != NULL; rest = name_parent(rest))
		appendStringInfo(&shown, "%s%s", rest == name ? "" : ".", to_u_label(name_label(rest)));
	PG_RETURN_TEXT_P(cstring_to_text(shown.data));
}

/* DatumGetTextPP(), without a call in the usual case: a probe compares some twenty names. */
static inline text *
unpacked(Datum name)
{
	text *stored = (text *) DatumGetPointer(name);

	return VARATT_IS_COMPRESSED(stored) || VARATT_IS_EXTERNAL(stored) ? DatumGetTextPP(name)
																	  : stored;
}

/* Names sort by their bytes. An index may call this often in one context, so copies are freed. */
static int
compare_names(Datum first, Datum second, SortSupport unused)
{
	text *a = unpacked(first);
	text *b = unpacked(second);
	int a_length = (int) VARSIZE_ANY_EXHDR(a);
	int b_length = (int) VARSIZE_ANY_EXHDR(b);
	int order = memcmp(VARDATA_ANY(a), VARDATA_ANY(b), Min(a_length, b_length));

	if (PointerGetDatum(a) != first)
		pfree(a);
	if (PointerGetDatum(b) != second)
		pfree(b);
	return order != 0 ? order : a_length - b_length;
}

#define COMPARE_NAMES() compare_names(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), NULL)

DEFINE_COMPARISONS(epp_name, COMPARE_NAMES())

PG_FUNCTION_INFO_V1(epp_name_sortsupport);
Datum
epp_name_sortsupport(PG_FUNCTION_ARGS)
{
	((SortSupport) PG_GETARG_POINTER(0))->comparator = compare_names;
	PG_RETURN_VOID();
}
