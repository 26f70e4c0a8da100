/*
 * Postal addresses, telephone numbers and email.
 */
#include "postgres.h"

#include "common/string.h"
#include "mb/pg_wchar.h"
#include "utils/formatting.h"

#include "pg/refusal.h"
#include "pg/text.h"
#include "registry/postal.h"
#include "types/domain_name.h"

#define MAX_LINE 255
#define MAX_POSTAL_CODE 16
#define MAX_STREET_LINES 3
#define MAX_PHONE 17
#define MAX_PHONE_EXTENSION 64

/* RFC 5321, section 4.5.3.1 */
#define MAX_EMAIL 254
#define MAX_LOCAL_PART 64

/* ISO 3166-1 alpha-2 */
static const char countries[] =
	"AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ "
	"BR BS BT BV BW BY BZ CA CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM "
	"DO DZ EC EE EG EH ER ES ET FI FJ FK FM FO FR GA GB GD GE GF GG GH GI GL GM GN GP GQ GR GS "
	"GT GU GW GY HK HM HN HR HT HU ID IE IL IM IN IO IQ IR IS IT JE JM JO JP KE KG KH KI KM KN "
	"KP KR KW KY KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO MP MQ "
	"MR MS MT MU MV MW MX MY MZ NA NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM "
	"PN PR PS PT PW PY QA RE RO RS RU RW SA SB SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV "
	"SX SY SZ TC TD TF TG TH TJ TK TL TM TN TO TR TT TV TW TZ UA UG UM US UY UZ VA VC VE VG VI "
	"VN VU WF WS YE YT ZA ZM ZW ";

static void
check_line(const char *text, const char *element, int max_chars, bool ascii)
{
	if (text == NULL)
		return;
	if (text[strspn(text, " ")] == '\0')
		refuse(EPP_VALUE_SYNTAX, "the %s of a postalInfo is blank", element);
	if (!xml_can_hold(text) || strpbrk(text, "\t\r\n") != NULL)
		refuse(EPP_VALUE_SYNTAX, "the %s of a postalInfo has a control character", element);
	if (pg_mbstrlen(text) > max_chars)
		refuse(EPP_VALUE_SYNTAX, "the %s of a postalInfo has over %d characters", element,
			   max_chars);
	if (ascii && !pg_is_ascii(text))
		refuse(EPP_VALUE_SYNTAX, "%s \"%s\" is not ASCII, so it belongs in the loc postalInfo",
			   element, text);
}

static bool
has_address(const Postal *postal)
{
	return postal->street != NIL || postal->city != NULL || postal->sp != NULL ||
		   postal->pc != NULL || postal->cc != NULL;
}

static void
check_postal(const Postal *postal, const char *type)
{
	bool ascii = strcmp(type, "int") == 0;

	if (postal == NULL)
		return;
	if (postal->name == NULL)
		refuse(EPP_PARAMETER_MISSING, "the %s postalInfo needs a name", type);
	check_line(postal->name, "name", MAX_LINE, ascii);
	check_line(postal->org, "org", MAX_LINE, ascii);

	if (!has_address(postal))
		return;
	if (postal->city == NULL || postal->cc == NULL)
		refuse(EPP_PARAMETER_MISSING, "the %s address needs a city and a country code", type);
	if (list_length(postal->street) > MAX_STREET_LINES)
		refuse(EPP_VALUE_SYNTAX, "an address has at most %d street lines", MAX_STREET_LINES);
	for_each_item(const char, line, postal->street)
		check_line(line, "street", MAX_LINE, ascii);
	check_line(postal->city, "city", MAX_LINE, ascii);
	check_line(postal->sp, "sp", MAX_LINE, ascii);
	check_line(postal->pc, "pc", MAX_POSTAL_CODE, ascii);
	if (strlen(postal->cc) != 2 || strchr(postal->cc, ' ') != NULL ||
		strstr(countries, postal->cc) == NULL)
		refuse(EPP_VALUE_SYNTAX, "\"%s\" is not a country code of ISO 3166-1", postal->cc);
}

/* RFC 5733, section 2.5 */
static bool
is_phone_number(const char *number)
{
	if (number[0] != '+' || strlen(number) > MAX_PHONE)
		return false;

	size_t country = strspn(number + 1, ASCII_DIGITS);

	if (country < 1 || country > 3 || number[country + 1] != '.')
		return false;

	const char *rest = number + country + 2;

	return rest[0] != '\0' && rest[strspn(rest, ASCII_DIGITS)] == '\0';
}

static void
check_phone(Phone phone, const char *element)
{
	if (phone.number != NULL && !is_phone_number(phone.number))
		refuse(EPP_VALUE_SYNTAX, "%s \"%s\" is not of the form +1.7035555555", element,
			   phone.number);
	if (phone.extension == NULL)
		return;
	if (phone.number == NULL)
		refuse(EPP_VALUE_SYNTAX, "%s has an extension but no number", element);
	if (!xml_is_token(phone.extension) || pg_mbstrlen(phone.extension) > MAX_PHONE_EXTENSION)
		refuse(EPP_VALUE_SYNTAX, "the extension of %s is not a token of at most %d characters",
			   element, MAX_PHONE_EXTENSION);
}

/* What follows the dot-atom or quoted string of RFC 5322 section 3.4.1, or NULL if there is none.
 */
static const char *
skip_local_part(const char *text)
{
	if (*text == '"')
	{
		for (text++; *text != '"'; text++)
		{
			if (*text == '\\')
				text++;
			if (*text < ' ' || *text > '~')
				return NULL;
		}
		return text + 1;
	}

	for (;; text++)
	{
		const char *atom = text;

		while (is_ascii_alnum(*text) || (*text != '\0' && strchr("!#$%&'*+-/=?^_`{|}~", *text)))
			text++;
		if (text == atom)
			return NULL;
		if (*text != '.')
			return text;
	}
}

static void
check_email(const char *email)
{
	if (email == NULL)
		return;

	const char *at = skip_local_part(email);
	const char *problem;

	if (strlen(email) > MAX_EMAIL || at == NULL || *at != '@' || at - email > MAX_LOCAL_PART ||
		name_parse_ascii(at + 1, &problem) == NULL || name_parent(at + 1) == NULL)
		refuse(EPP_VALUE_SYNTAX, "\"%s\" is not an email address", text_clip(email, MAX_EMAIL));
}

void
details_check(const Details *details)
{
	check_postal(details->postal_int, "int");
	check_postal(details->postal_loc, "loc");
	check_phone(details->voice, "voice");
	check_phone(details->fax, "fax");
	check_email(details->email);
}

static char *
unless_blank(char *text)
{
	return text == NULL || text[strspn(text, " ")] == '\0' ? NULL : text;
}

static void
read_address(Postal *postal, const Element *address)
{
	const char *cc = xml_child_token(address, "cc");

	postal->street = NIL;
	for_each_child(street, address, "street")
	{
		char *line = unless_blank(xml_line(street));

		if (line != NULL)
			postal->street = lappend(postal->street, line);
	}
	postal->city = xml_child_line(address, "city");
	postal->sp = unless_blank(xml_child_line(address, "sp"));
	postal->pc = unless_blank(xml_child_token(address, "pc"));
	postal->cc = asc_toupper(cc, strlen(cc));
}

static Postal *
changed_postal(const Postal *old, const Element *element, PostalChange change)
{
	if (change == POSTAL_REPLACE && xml_child(element, NULL) == NULL)
		return NULL;

	Postal *postal = palloc0(sizeof(Postal));

	if (old != NULL)
		*postal = change == POSTAL_MERGE ? *old : (Postal){.name = old->name};
	if (xml_child(element, "name") != NULL)
		postal->name = xml_child_line(element, "name");
	if (xml_child(element, "org") != NULL)
		postal->org = unless_blank(xml_child_line(element, "org"));
	if (xml_child(element, "addr") != NULL)
		read_address(postal, xml_child(element, "addr"));
	return postal;
}

static void
apply_phone(Phone *phone, const Element *element)
{
	if (element == NULL)
		return;
	phone->number = unless_blank(xml_token(element));
	phone->extension = phone->number == NULL ? NULL : unless_blank(xml_attribute(element, "x"));
}

void
details_apply(Details *details, const Element *parent, PostalChange change)
{
	const char *previous = NULL;

	for_each_child(element, parent, "postalInfo")
	{
		const char *type = xml_attribute(element, "type");
		Postal **form = strcmp(type, "int") == 0 ? &details->postal_int : &details->postal_loc;

		if (text_is(type, previous))
			refuse(EPP_VALUE_SYNTAX, "postalInfo of type %s is given twice", type);
		previous = type;
		*form = changed_postal(*form, element, change);
	}

	apply_phone(&details->voice, xml_child(parent, "voice"));
	apply_phone(&details->fax, xml_child(parent, "fax"));
	if (xml_child(parent, "email") != NULL)
		details->email = xml_child_token(parent, "email");
	details_check(details);
}

static void
write_postal(XmlWriter *out, const Postal *postal, const char *type)
{
	if (postal == NULL)
		return;

	xml_begin(out, "postalInfo");
	xml_attr(out, "type", type);
	xml_leaf(out, "name", postal->name);
	xml_leaf(out, "org", postal->org);
	if (has_address(postal))
	{
		xml_begin(out, "addr");
		for_each_item(const char, line, postal->street)
			xml_leaf(out, "street", line);
		xml_leaf(out, "city", postal->city);
		xml_leaf(out, "sp", postal->sp);
		xml_leaf(out, "pc", postal->pc);
		xml_leaf(out, "cc", postal->cc);
		xml_end(out);
	}
	xml_end(out);
}

static void
write_phone(XmlWriter *out, const char *element, Phone phone)
{
	if (phone.number != NULL)
		xml_leaf_with(out, element, phone.number, "x", phone.extension);
}

void
details_write(XmlWriter *out, const Details *details)
{
	write_postal(out, details->postal_int, "int");
	write_postal(out, details->postal_loc, "loc");
	write_phone(out, "voice", details->voice);
	write_phone(out, "fax", details->fax);
	xml_leaf(out, "email", details->email);
}

static Postal *
row_postal(const Row *row, const char *column)
{
	if (row_is_null(row, column))
		return NULL;

	const Row *fields = row_of_composite(row_value(row, column).datum);
	Postal *postal = palloc(sizeof(Postal));

	*postal = (Postal){
		.name = row_text(fields, "name"),
		.org = row_text(fields, "org"),
		.street = row_plain_texts(fields, "street"),
		.city = row_text(fields, "city"),
		.sp = row_text(fields, "sp"),
		.pc = row_text(fields, "pc"),
		.cc = row_text(fields, "cc"),
	};
	return postal;
}

Details
row_details(const Row *row)
{
	return (Details){
		.postal_int = row_postal(row, "postal_int"),
		.postal_loc = row_postal(row, "postal_loc"),
		.voice = {row_text(row, "voice"), row_text(row, "voice_ext")},
		.fax = {row_text(row, "fax"), row_text(row, "fax_ext")},
		.email = row_text(row, "email"),
	};
}

Value
val_postal(const Postal *postal)
{
	Oid type = extension_type("postal_info");

	if (postal == NULL)
		return val_null(type);

	return val_composite(type, val_text(postal->name), val_text(postal->org),
						 val_texts(postal->street), val_text(postal->city), val_text(postal->sp),
						 val_text(postal->pc), val_text(postal->cc));
}
