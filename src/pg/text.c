/*
 * Strings and their encodings.
 */
#include "postgres.h"

#include <iconv.h>

#include "mb/pg_wchar.h"
#include "utils/formatting.h"

#include "pg/text.h"

/* No encoding spends less than a third of the bytes that UTF-8 does on a character. */
#define MAX_UTF8_GROWTH 3

const char *
text_clip(const char *text, int max_chars)
{
	if (text == NULL)
		return NULL;

	int length = (int) strlen(text);
	if (length <= max_chars)
		return text;

	int kept = pg_mbcharcliplen(text, length, max_chars);
	return kept == length ? text : pnstrdup(text, kept);
}

char *
text_lower(const char *text)
{
	return asc_tolower(text, strlen(text));
}

bool
bytes_are_utf8(Bytes bytes)
{
	return pg_verify_mbstr(PG_UTF8, bytes.data, (int) bytes.length, true);
}

/* iconv, because PostgreSQL's own conversions lack UTF-16 and can only fail by raising. */
bool
bytes_to_utf8(Bytes bytes, const char *encoding, Bytes *converted)
{
	size_t room = bytes.length * MAX_UTF8_GROWTH;
	char *buffer = palloc_extended(room + 1, MCXT_ALLOC_HUGE);
	char *from = unconstify(char *, bytes.data);
	char *to = buffer;
	iconv_t converter = iconv_open("UTF-8", encoding);

	if ((intptr_t) converter == -1)
		return false;

	size_t result = iconv(converter, &from, &bytes.length, &to, &room);
	iconv_close(converter);
	*to = '\0';
	*converted = (Bytes){buffer, to - buffer};
	return result != (size_t) -1;
}

const char *
bytes_utf16_mark(Bytes bytes)
{
	if (bytes_start_with(bytes, "\xFF\xFE"))
		return "UTF-16LE";
	if (bytes_start_with(bytes, "\xFE\xFF"))
		return "UTF-16BE";
	return NULL;
}
