/*
 * DS and DNSKEY records (RFC 4034), between their XML and their text.
 */
#include "postgres.h"

#include "common/base64.h"
#include "utils/formatting.h"

#include "registry/dnssec.h"

#define MAX_RECORDS 32
#define MAX_DATA 4096 /* characters of a digest or a key */

#define KEY_SIGNING_FLAGS 257
#define DNSSEC_PROTOCOL 3

#define KEY_COMMENT " ; "

static const Namespace secdns_namespace = {"secDNS", SECDNS_URI};

/* Both types are a 16-bit number, two 8-bit ones and some data. */
typedef struct RecordType
{
	const char *name;
	const char *element;
	const char *fields[4];
} RecordType;

static const RecordType ds_type = {"DS", "dsData", {"keyTag", "alg", "digestType", "digest"}};
static const RecordType key_type = {"DNSKEY", "keyData", {"flags", "protocol", "alg", "pubKey"}};

typedef struct Record
{
	const RecordType *type;
	long numbers[3];
	const char *data;
	struct Record *key; /* that came with a DS record */
} Record;

/* IANA's algorithms for zone signing, less the private ones. */
static const int algorithms[] = {3, 5, 6, 7, 8, 10, 12, 13, 14, 15, 16, 17, 23};

/* The bytes of each of IANA's digest types. */
static const int digest_bytes[] = {[1] = 20, [2] = 32, [3] = 32, [4] = 48, [5] = 32, [6] = 32};

static const char *
canonical_digest(const char *digest)
{
	size_t length = strlen(digest);

	if (length == 0 || length % 2 != 0 || strspn(digest, ASCII_DIGITS "abcdefABCDEF") != length)
		refuse(EPP_VALUE_SYNTAX, "digest \"%s\" is not hexadecimal", text_clip(digest, 128));
	return asc_toupper(digest, length);
}

static const char *
canonical_key(const char *key)
{
	char *text = palloc(strlen(key) + 1);
	int length = 0;

	for (const char *c = key; *c != '\0'; c++)
	{
		if (*c != ' ')
			text[length++] = *c;
	}

	/* Only what encodes back to itself is base64 to a schema. */
	void *bytes = palloc(length + 1);
	char *again = palloc0(length + 1);
	int count = pg_b64_decode(text, length, bytes, length);

	if (count <= 0 || pg_b64_encode(bytes, count, again, length) != length ||
		memcmp(again, text, length) != 0)
		refuse(EPP_VALUE_SYNTAX, "pubKey \"%s\" is not base64", text_clip(key, 128));
	return again;
}

static Record *
record_new(const RecordType *type, char *const *fields)
{
	Record *record = palloc0(sizeof(Record));

	record->type = type;
	for (int i = 0; i < 3; i++)
	{
		char *end;

		record->numbers[i] = strtol(fields[i], &end, 10);
		if (end == fields[i] || *end != '\0' || record->numbers[i] < 0 ||
			record->numbers[i] > (i == 0 ? PG_UINT16_MAX : PG_UINT8_MAX))
			refuse(EPP_VALUE_RANGE, "\"%s\" is not a valid %s", fields[i], type->fields[i]);
	}

	if (strlen(fields[3]) > MAX_DATA)
		refuse(EPP_POLICY_ERROR, "a %s can have at most %d characters", type->fields[3], MAX_DATA);
	record->data = type == &ds_type ? canonical_digest(fields[3]) : canonical_key(fields[3]);
	return record;
}

static Record *
read_fields(const RecordType *type, const Element *element)
{
	char *fields[4];

	for (int i = 0; i < 4; i++)
		fields[i] = xml_child_token(element, type->fields[i]);
	return record_new(type, fields);
}

static Record *
read_record(const Element *element)
{
	bool is_ds = strcmp(xml_name(element), ds_type.element) == 0;
	Record *record = read_fields(is_ds ? &ds_type : &key_type, element);
	const Element *key = xml_child(element, key_type.element);

	if (key != NULL)
		record->key = read_fields(&key_type, key);
	return record;
}

/* Takes a type and four fields, and changes the text. */
static Record *
parse_fields(const RecordType *type, char *text)
{
	char *words[5] = {text};

	for (int i = 1; i < 5 && words[i - 1] != NULL; i++)
	{
		words[i] = strchr(words[i - 1], ' ');
		if (words[i] != NULL)
			*words[i]++ = '\0';
	}
	if (words[4] == NULL || strcmp(words[0], type->name) != 0)
		refuse(EPP_VALUE_SYNTAX, "a DNSSEC record is DS or DNSKEY, three numbers and its data");
	return record_new(type, words + 1);
}

static Record *
parse_record(const char *stored)
{
	char *text = pstrdup(stored);

	if (!text_has_prefix(text, ds_type.name))
		return parse_fields(&key_type, text);

	char *comment = strstr(text, KEY_COMMENT);

	if (comment != NULL)
		*comment = '\0';

	Record *record = parse_fields(&ds_type, text);

	if (comment != NULL)
		record->key = parse_fields(&key_type, comment + strlen(KEY_COMMENT));
	return record;
}

/* What tells one record from another, which the key of a DS record does not. */
static char *
format_fields(const Record *record)
{
	return psprintf("%s %ld %ld %ld %s", record->type->name, record->numbers[0], record->numbers[1],
					record->numbers[2], record->data);
}

static char *
format_record(const Record *record)
{
	if (record->key == NULL)
		return format_fields(record);
	return psprintf("%s" KEY_COMMENT "%s", format_fields(record), format_fields(record->key));
}

static void
check_algorithm(long algorithm)
{
	for (size_t i = 0; i < lengthof(algorithms); i++)
	{
		if (algorithms[i] == algorithm)
			return;
	}
	refuse(EPP_POLICY_ERROR,
		   "alg %ld is not a current DNSSEC algorithm for signing zones, such as 8, 13 or 15",
		   algorithm);
}

static void
check_key(const Record *key)
{
	if (key->numbers[0] != KEY_SIGNING_FLAGS)
		refuse(EPP_POLICY_ERROR, "a key's flags must be %d, not %ld", KEY_SIGNING_FLAGS,
			   key->numbers[0]);
	if (key->numbers[1] != DNSSEC_PROTOCOL)
		refuse(EPP_POLICY_ERROR, "a key's protocol must be %d, not %ld", DNSSEC_PROTOCOL,
			   key->numbers[1]);
	check_algorithm(key->numbers[2]);
}

static void
check_ds(const Record *ds)
{
	long type = ds->numbers[2];

	check_algorithm(ds->numbers[1]);
	if (type >= (long) lengthof(digest_bytes) || digest_bytes[type] == 0)
		refuse(EPP_POLICY_ERROR, "%ld is not a known digestType", type);
	if ((int) strlen(ds->data) != 2 * digest_bytes[type])
		refuse(EPP_VALUE_SYNTAX,
			   "digest %s has %zu hexadecimal digits, but digestType %ld needs %d",
			   text_clip(ds->data, 128), strlen(ds->data), type, 2 * digest_bytes[type]);
	if (ds->key != NULL)
		check_key(ds->key);
}

static void
check_policy(const Record *record, const Zone *zone)
{
	const RecordType *wanted = zone->key_data ? &key_type : &ds_type;

	/* Section 4 */
	if (record->type != wanted)
		refuse(EPP_POLICY_ERROR, "zone %s takes %s, and not %s", zone->name, wanted->element,
			   record->type->element);
	if (record->type == &ds_type)
		check_ds(record);
	else
		check_key(record);
}

static char *
find_record(const Dnssec *dnssec, const Record *wanted)
{
	const char *fields = format_fields(wanted);

	for_each_item(char, stored, dnssec->records)
	{
		if (strcmp(format_fields(parse_record(stored)), fields) == 0)
			return stored;
	}
	return NULL;
}

static void
check_count(const Dnssec *dnssec)
{
	if (list_length(dnssec->records) > MAX_RECORDS)
		refuse(EPP_POLICY_ERROR, "a domain can have at most %d DNSSEC records", MAX_RECORDS);
}

/* Applies a <create>, <add> or <chg>. */
static void
add_data(Dnssec *dnssec, const Element *parent, const Zone *zone)
{
	for_each_child(element, parent, NULL)
	{
		if (strcmp(xml_name(element), "maxSigLife") == 0)
		{
			dnssec->max_sig_life = (int) strtol(xml_token(element), NULL, 10);
			continue;
		}

		Record *record = read_record(element);

		if (!zone->external)
			check_policy(record, zone);
		if (find_record(dnssec, record) != NULL)
			refuse(EPP_POLICY_ERROR, "%s is already present", format_fields(record));
		dnssec->records = lappend(dnssec->records, format_record(record));
		check_count(dnssec);
	}
}

static void
remove_data(Dnssec *dnssec, const Element *rem)
{
	if (xml_child(rem, "all") != NULL)
	{
		if (xml_bool(xml_child(rem, "all"), false))
			dnssec->records = NIL;
		return;
	}

	for_each_child(element, rem, NULL)
	{
		Record *record = read_record(element);
		char *stored = find_record(dnssec, record);

		if (stored == NULL)
			refuse(EPP_POLICY_ERROR, "%s is not present, so it cannot be removed",
				   format_fields(record));
		dnssec->records = list_delete_ptr(dnssec->records, stored);
	}
}

void
dnssec_apply(Dnssec *dnssec, const Command *command)
{
	const Element *extension = command_extension(command, SECDNS_URI);

	if (extension == NULL)
		return;
	if (command->verb == VERB_CREATE)
	{
		add_data(dnssec, extension, command->zone);
		return;
	}

	/* Section 5.2.5. Every change holds at once, so an urgent one needs nothing more. */
	if (xml_child(extension, NULL) == NULL)
		refuse(EPP_PARAMETER_MISSING, "secDNS:update needs something to add, remove or change");
	remove_data(dnssec, xml_child(extension, "rem"));
	add_data(dnssec, xml_child(extension, "add"), command->zone);
	add_data(dnssec, xml_child(extension, "chg"), command->zone);
	dnssec_check(dnssec);
}

void
dnssec_check(const Dnssec *dnssec)
{
	const RecordType *type = NULL;

	check_count(dnssec);
	if (dnssec->max_sig_life < 0)
		refuse(EPP_VALUE_RANGE, "maxSigLife cannot be negative");
	for_each_item(const char, stored, dnssec->records)
	{
		const Record *record = parse_record(stored);

		if (type != NULL && record->type != type)
			refuse(EPP_POLICY_ERROR, "a domain cannot have both dsData and keyData");
		type = record->type;
	}
}

static void
begin_record(XmlWriter *out, const Record *record)
{
	xml_begin(out, record->type->element);
	for (int i = 0; i < 3; i++)
		xml_leaf_int(out, record->type->fields[i], record->numbers[i]);
	xml_leaf(out, record->type->fields[3], record->data);
}

void
dnssec_write(XmlWriter *out, const Dnssec *dnssec)
{
	if (dnssec->records == NIL)
		return;

	xml_begin_in(out, &secdns_namespace, "infData");
	if (dnssec->max_sig_life > 0)
		xml_leaf_int(out, "maxSigLife", dnssec->max_sig_life);
	for_each_item(const char, stored, dnssec->records)
	{
		const Record *record = parse_record(stored);

		begin_record(out, record);
		if (record->key != NULL)
		{
			begin_record(out, record->key);
			xml_end(out);
		}
		xml_end(out);
	}
	xml_end(out);
}

Dnssec
row_dnssec(const Row *row)
{
	return (Dnssec){row_texts(row, "dnssec"), (int) row_int(row, "max_sig_life")};
}

Value
val_max_sig_life(const Dnssec *dnssec)
{
	return dnssec->max_sig_life == 0 ? val_null(INT4OID) : val_int(dnssec->max_sig_life);
}
