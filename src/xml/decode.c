/*
 * From a document's bytes to UTF-8. Decoding here, and not in libxml2, lets one scan of the text
 * enforce the limits for every encoding.
 */
#include "postgres.h"

#include "xml/internal.h"

#define MAX_ENCODING_NAME 40

static bool
is_padding(char c)
{
	return c == '\0' || is_xml_space(c);
}

static Bytes
trim_start(Bytes bytes)
{
	while (bytes.length > 0 && is_padding(bytes.data[0]))
		bytes = bytes_skip(bytes, 1);
	return bytes;
}

static Bytes
trim_end(Bytes bytes)
{
	while (bytes.length > 0 && is_padding(bytes.data[bytes.length - 1]))
		bytes.length--;
	return bytes;
}

/* Where the declaration's encoding="..." has its value; of length 0 if it has none. */
static Bytes
declared_encoding(Bytes text)
{
	static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
								  "0123456789._-";
	const char *end = bytes_start_with(text, "<?xml") ? memchr(text.data, '>', text.length) : NULL;
	const char *name = end != NULL ? memmem(text.data, end - text.data, "encoding", 8) : NULL;

	if (name == NULL)
		return (Bytes){"", 0};

	/* The '>' ends both spans. */
	name += strlen("encoding");
	name += strspn(name, " \t\r\n=\"'");
	return (Bytes){name, strspn(name, letters)};
}

static bool
names_utf8(Bytes name)
{
	return name.length == 0 || (name.length == 5 && pg_strncasecmp(name.data, "UTF-8", 5) == 0);
}

/* XML 1.0, appendix F: UTF-16 shows in its mark, or else in the two bytes of "<?". */
static const char *
utf16_order(Bytes bytes)
{
	if (bytes.length >= 4 && memcmp(bytes.data, "<\0?\0", 4) == 0)
		return "UTF-16LE";
	if (bytes.length >= 4 && memcmp(bytes.data, "\0<\0?", 4) == 0)
		return "UTF-16BE";
	return bytes_utf16_mark(bytes);
}

/* A byte-order mark outranks the declaration. NULL means UTF-8. */
static const char *
find_encoding(Bytes *bytes, bool padded)
{
	if (padded && utf16_order(*bytes) == NULL)
		*bytes = trim_start(*bytes);

	const char *utf16 = utf16_order(*bytes);
	if (utf16 != NULL)
	{
		/* Such as the one NUL that ends a C string. */
		if (padded && bytes->length % 2 == 1 && is_padding(bytes->data[bytes->length - 1]))
			bytes->length--;
		return utf16;
	}

	Bytes name = declared_encoding(*bytes);
	return names_utf8(name) ? NULL : pnstrdup(name.data, Min(name.length, MAX_ENCODING_NAME));
}

/* So that the text stays true when it is handed on as bytes. */
static Bytes
declare_utf8(Bytes text)
{
	Bytes name = declared_encoding(text);

	if (names_utf8(name))
		return text;

	int before = (int) (name.data - text.data);
	Bytes rest = bytes_skip(text, before + name.length);
	const char *declared =
		psprintf("%.*sUTF-8%.*s", before, text.data, (int) rest.length, rest.data);
	return (Bytes){declared, strlen(declared)};
}

bool
decode_source(Document *document, Bytes source)
{
	bool encoded = (document->options & XML_ENCODED) != 0;
	bool padded = (document->options & XML_SLIPS) != 0;
	const char *encoding = encoded ? find_encoding(&source, padded) : NULL;
	Bytes text = source;

	if (encoding != NULL && !bytes_to_utf8(source, encoding, &text))
	{
		add_fault(document, 1,
				  psprintf("The encoding %s is unknown, or the bytes are not in it.", encoding));
		return false;
	}

	if (padded)
		text = trim_start(text);
	if (bytes_start_with(text, UTF8_BOM))
		text = bytes_skip(text, strlen(UTF8_BOM));
	if (padded)
		text = trim_end(trim_start(text));

	if (encoded && !bytes_are_utf8(text))
	{
		add_fault(document, 1,
				  memchr(text.data, '\0', text.length) != NULL
					  ? "The document holds a NUL character."
					  : "The bytes are not UTF-8, and no other encoding is declared.");
		return false;
	}

	document->text = declare_utf8(text);
	return true;
}
