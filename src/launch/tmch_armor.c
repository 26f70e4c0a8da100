#include "postgres.h"

#include "common/base64.h"

#include "launch/tmch_armor.h"

Bytes
armor_text(Bytes file)
{
	const char *encoding = bytes_utf16_mark(file);
	Bytes text;

	if (encoding == NULL || !bytes_to_utf8(file, encoding, &text))
		text = file;
	return bytes_start_with(text, UTF8_BOM) ? bytes_skip(text, strlen(UTF8_BOM)) : text;
}

bool
armor_decode(Bytes base64, Bytes *decoded)
{
	char *packed = palloc(base64.length);
	void *result = palloc(base64.length);
	int length = 0;

	for (size_t i = 0; i < base64.length; i++)
	{
		char c = base64.data[i];

		if (c != ' ' && c != '\t' && c != '\r' && c != '\n')
			packed[length++] = c;
	}
	length = pg_b64_decode(packed, length, result, length);
	pfree(packed);
	*decoded = (Bytes){result, Max(length, 0)};
	return length >= 0;
}

/* Moves the text on past the marker, and returns where that began. NULL if there is none. */
static const char *
skip_past(Bytes *text, const char *marker)
{
	for (Bytes rest = *text; rest.length > 0; rest = bytes_skip(rest, 1))
	{
		if (rest.data[0] == marker[0] && bytes_start_with(rest, marker))
		{
			*text = bytes_skip(rest, strlen(marker));
			return rest.data;
		}
	}
	return NULL;
}

const char *
armor_blocks(Bytes text, const char *label, List **blocks)
{
	const char *begin = psprintf("-----BEGIN %s-----", label);
	const char *end = psprintf("-----END %s-----", label);

	*blocks = NIL;
	while (skip_past(&text, begin) != NULL)
	{
		const char *start = text.data;
		const char *stop = skip_past(&text, end);
		Bytes *block = palloc(sizeof(Bytes));

		if (stop == NULL)
			return psprintf("the file ends before its line \"%s\"", end);
		if (!armor_decode((Bytes){start, stop - start}, block))
			return psprintf("what follows \"%s\" is not base64", begin);
		*blocks = lappend(*blocks, block);
	}
	return NULL;
}
