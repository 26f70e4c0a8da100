#include "postgres.h"

#include "lib/stringinfo.h"
#include "miscadmin.h"

#include "launch/tmch_list.h"
#include "pg/csv.h"

#define MAX_LABEL_LENGTH 63
#define MAX_VALUE_LENGTH 255
#define DIGITS "0123456789"

typedef struct ListFormat
{
	const char *header;
	int columns; /* the last is the time of insertion */
	void (*read)(const List *cells, ListEntry *entry);
} ListFormat;

/* As much of a bad value as an error should quote. */
static const char *
excerpt(const char *value)
{
	return text_clip(value, 80);
}

/* The time of day and the zone are required, so that a file cut off within its last row fails. */
static TimestampTz
read_time(char *text, int line)
{
	char *time_of_day = strpbrk(text, "T ");
	TimestampTz time = NO_TIME;

	if (time_of_day != NULL && strpbrk(time_of_day, "Z+-") != NULL)
	{
		/* RFC 3339 allows a space here. */
		*time_of_day = 'T';
		time = time_parse(text);
	}
	if (time == NO_TIME)
		bad_line(line, "\"%s\" is not a time such as 2030-01-31T12:00:00.0Z", excerpt(text));
	return time;
}

/*
 * The labelType of RFC 7848. IDNA is not applied: the Clearinghouse serves all zones, and a label
 * that could not be registered here is no reason to refuse the whole list.
 */
static bool
is_label(const char *text)
{
	size_t length = strspn(text, "abcdefghijklmnopqrstuvwxyz-" DIGITS);

	return length > 0 && length <= MAX_LABEL_LENGTH && text[length] == '\0' && text[0] != '-' &&
		   text[length - 1] != '-';
}

/* Other validators need not build their keys as section 6.1 does. */
static bool
is_lookup_key(const char *text)
{
	size_t length = 0;

	while (text[length] >= '!' && text[length] <= '~')
		length++;
	return length > 0 && length <= MAX_VALUE_LENGTH && text[length] == '\0';
}

static bool
is_smd_id(const char *text)
{
	size_t serial = strspn(text, DIGITS);
	size_t issuer = text[serial] == '-' ? strspn(text + serial + 1, DIGITS) : 0;
	size_t length = serial + 1 + issuer;

	return serial > 0 && issuer > 0 && length <= MAX_VALUE_LENGTH && text[length] == '\0';
}

static void
read_label(const List *cells, ListEntry *entry)
{
	entry->item = text_lower(linitial(cells));
	entry->lookup_key = pstrdup(lsecond(cells));
	if (!is_label(entry->item))
		bad_line(entry->line, "\"%s\" is not a label of letters, digits and hyphens",
				 excerpt(linitial(cells)));
	if (!is_lookup_key(entry->lookup_key))
		bad_line(entry->line, "\"%s\" is not a lookup key of 1 to %d visible ASCII characters",
				 excerpt(entry->lookup_key), MAX_VALUE_LENGTH);
}

static void
read_smd_id(const List *cells, ListEntry *entry)
{
	entry->item = pstrdup(linitial(cells));
	if (!is_smd_id(entry->item))
		bad_line(entry->line, "\"%s\" is not an SMD id such as 0000001-65535",
				 excerpt(entry->item));
}

static TimestampTz
read_first_line(Csv *csv)
{
	List *cells = csv_next(csv);

	if (cells == NIL)
		bad_line(1, "the file is empty");
	if (list_length(cells) != 2 || strspn(linitial(cells), DIGITS) == 0)
		bad_line(csv->line, "expected the list's version and time of creation, such as "
							"\"1,2030-01-31T12:00:00.0Z\"");
	if (strcmp(linitial(cells), "1") != 0)
		bad_line(csv->line, "the list's version is \"%s\", and must be 1",
				 excerpt(linitial(cells)));
	return read_time(lsecond(cells), csv->line);
}

static void
read_header(Csv *csv, const ListFormat *format)
{
	int line_before = csv->line;
	List *cells = csv_next(csv);
	StringInfoData header;

	initStringInfo(&header);
	for_each_item(const char, cell, cells)
	{
		appendStringInfo(&header, "%s%s", header.len > 0 ? "," : "", cell);
	}
	if (pg_strcasecmp(header.data, format->header) != 0)
		bad_line(cells == NIL ? line_before + 1 : csv->line, "expected the header \"%s\"",
				 format->header);
}

static ListEntry *
read_entry(const List *cells, int line, const ListFormat *format)
{
	ListEntry *entry = palloc0(sizeof(ListEntry));

	if (list_length(cells) != format->columns)
		bad_line(line, "expected %d values (%s), but found %d", format->columns, format->header,
				 list_length(cells));
	entry->line = line;
	format->read(cells, entry);
	entry->listed_at = read_time(llast(cells), line);
	return entry;
}

static int
compare_entries(const ListCell *a, const ListCell *b)
{
	const ListEntry *first = lfirst(a);
	const ListEntry *second = lfirst(b);
	int order = strcmp(first->item, second->item);

	CHECK_FOR_INTERRUPTS();
	return order != 0 ? order : first->line - second->line;
}

static List *
without_repeats(List *entries)
{
	List *kept = NIL;

	list_sort(entries, compare_entries);
	for_each_item(ListEntry, entry, entries)
	{
		const ListEntry *last = kept == NIL ? NULL : llast(kept);

		if (last == NULL || strcmp(last->item, entry->item) != 0)
			kept = lappend(kept, entry);
		else if (!text_is(last->lookup_key, entry->lookup_key))
			bad_line(entry->line, "\"%s\" has another lookup key on line %d", entry->item,
					 last->line);
	}
	list_free(entries);
	return kept;
}

static TmchList *
parse_list(Bytes file, const ListFormat *format)
{
	TmchList *list = palloc0(sizeof(TmchList));
	Csv *csv;
	List *cells;

	if (file.length > (size_t) TMCH_LIST_MAX_MIB * 1024 * 1024)
		ereport(ERROR, errcode(ERRCODE_STRING_DATA_RIGHT_TRUNCATION),
				errmsg("a list may have at most %d MiB", TMCH_LIST_MAX_MIB));

	csv = csv_open(file);
	list->created_at = read_first_line(csv);
	read_header(csv, format);
	while ((cells = csv_next(csv)) != NIL)
	{
		if (list_length(list->entries) == TMCH_LIST_MAX_ROWS)
			bad_line(csv->line, "a list may have at most %d rows", TMCH_LIST_MAX_ROWS);
		list->entries = lappend(list->entries, read_entry(cells, csv->line, format));
		list_free_deep(cells);
	}
	list->entries = without_repeats(list->entries);
	return list;
}

TmchList *
tmch_parse_dnl(Bytes file)
{
	return parse_list(file, &(ListFormat){"DNL,lookup-key,insertion-datetime", 3, read_label});
}

TmchList *
tmch_parse_smdrl(Bytes file)
{
	return parse_list(file, &(ListFormat){"smd-id,insertion-datetime", 2, read_smd_id});
}
