/*
 * Strings and their encodings. The database is always UTF-8.
 */
#ifndef EPP_PG_TEXT_H
#define EPP_PG_TEXT_H

/* Bytes that need not end in a NUL. */
typedef struct Bytes
{
	const char *data;
	size_t length;
} Bytes;

/* Equality under which NULL equals NULL alone. */
static inline bool
text_is(const char *a, const char *b)
{
	return a == NULL || b == NULL ? a == b : strcmp(a, b) == 0;
}

static inline Bytes
bytes_of(const char *text)
{
	return (Bytes){text, strlen(text)};
}

static inline bool
text_has_prefix(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) == 0;
}

#define ASCII_DIGITS "0123456789"

/* Unlike isalnum(), it ignores the locale. */
static inline bool
is_ascii_alnum(char c)
{
	return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

static inline bool
bytes_start_with(Bytes bytes, const char *prefix)
{
	return bytes.length >= strlen(prefix) && memcmp(bytes.data, prefix, strlen(prefix)) == 0;
}

static inline Bytes
bytes_skip(Bytes bytes, size_t count)
{
	return (Bytes){bytes.data + count, bytes.length - count};
}

#define UTF8_BOM "\xEF\xBB\xBF"

/* The first max_chars characters. Returns its argument, even NULL, if nothing is cut. */
extern const char *text_clip(const char *text, int max_chars);

/* A copy with the ASCII letters in lower case, whatever the locale. */
extern char *text_lower(const char *text);

/* Whether the bytes are UTF-8 without a NUL. */
extern bool bytes_are_utf8(Bytes bytes);

/* Converts from an encoding that iconv knows. False if it does not, or the bytes are not in it. */
extern bool bytes_to_utf8(Bytes bytes, const char *encoding, Bytes *converted);

/* "UTF-16LE" or "UTF-16BE" if the bytes begin with that byte-order mark, else NULL. */
extern const char *bytes_utf16_mark(Bytes bytes);

#endif
