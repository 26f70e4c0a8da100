/*
 * Repository object identifiers. One sequence serves every kind of object.
 */
#include "postgres.h"

#include "pg/catalog.h"
#include "pg/text.h"
#include "policy/server.h"
#include "registry/roid.h"

char *
roid_new(char letter)
{
	int64 number = sequence_next("epp_internal", "roid_number");

	return psprintf("%c" INT64_FORMAT "-%s", letter, number, server_settings()->roid_suffix);
}

static size_t
word_length(const char *text, bool underscores)
{
	size_t length = 0;

	while (is_ascii_alnum(text[length]) || (underscores && text[length] == '_'))
		length++;
	return length;
}

bool
roid_is_valid(const char *roid)
{
	size_t local = word_length(roid, true);

	if (local < 1 || local > 80 || roid[local] != '-')
		return false;

	const char *suffix = roid + local + 1;
	size_t length = word_length(suffix, false);

	return length >= 1 && length <= 8 && suffix[length] == '\0';
}
