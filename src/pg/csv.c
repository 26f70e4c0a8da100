#include "postgres.h"

#include "lib/stringinfo.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"

#include "pg/csv.h"

/* The length of the line end that the text begins with, or 0. */
static size_t
line_end_length(Bytes text)
{
	if (text.length == 0 || (text.data[0] != '\r' && text.data[0] != '\n'))
		return 0;
	return bytes_start_with(text, "\r\n") ? 2 : 1;
}

static int
line_at(Bytes text, const char *place)
{
	int line = 1;

	while (text.data < place)
	{
		size_t end = line_end_length(text);

		line += end > 0;
		text = bytes_skip(text, Max(end, 1));
	}
	return line;
}

static Bytes
decode(Bytes file)
{
	const char *encoding = bytes_utf16_mark(file);
	const char *nul;
	Bytes text = file;

	if (encoding != NULL && !bytes_to_utf8(file, encoding, &text))
		bad_line(1, "the file has the byte-order mark of %s, but is not in it", encoding);
	if (bytes_start_with(text, UTF8_BOM))
		text = bytes_skip(text, strlen(UTF8_BOM));

	nul = text.length > 0 ? memchr(text.data, '\0', text.length) : NULL;
	if (nul != NULL)
		bad_line(line_at(text, nul), "a NUL is not text (UTF-16 needs its byte-order mark)");

	size_t valid = pg_encoding_verifymbstr(PG_UTF8, text.data, (int) text.length);
	Bytes converted;

	if (valid == text.length)
		return text;
	if (bytes_start_with(file, UTF8_BOM) || !bytes_to_utf8(text, "WINDOWS-1252", &converted))
		bad_line(line_at(text, text.data + valid), "the text is not UTF-8");
	return converted;
}

Csv *
csv_open(Bytes file)
{
	Csv *csv = palloc(sizeof(Csv));

	*csv = (Csv){.separator = ',', .rest = decode(file), .next_line = 1};
	for (size_t i = 0; i < csv->rest.length; i++)
	{
		if (strchr(",;\t", csv->rest.data[i]) != NULL)
		{
			csv->separator = csv->rest.data[i];
			break;
		}
	}
	return csv;
}

static bool
at_end_of_cell(const Csv *csv)
{
	return csv->rest.length == 0 || csv->rest.data[0] == csv->separator ||
		   csv->rest.data[0] == '\r' || csv->rest.data[0] == '\n';
}

static void
skip_blanks(Csv *csv)
{
	while (!at_end_of_cell(csv) && (csv->rest.data[0] == ' ' || csv->rest.data[0] == '\t'))
		csv->rest = bytes_skip(csv->rest, 1);
}

/* The length of the white space at one end of the text. Spreadsheets leave no-break spaces. */
static size_t
space_length(Bytes text, bool at_end)
{
	if (text.length >= 1 && strchr(" \t\r\n", text.data[at_end ? text.length - 1 : 0]) != NULL)
		return 1;
	if (text.length >= 2 && memcmp(text.data + (at_end ? text.length - 2 : 0), "\xC2\xA0", 2) == 0)
		return 2;
	return 0;
}

static char *
copy_trimmed(Bytes text)
{
	size_t space;

	while ((space = space_length(text, false)) > 0)
		text = bytes_skip(text, space);
	while ((space = space_length(text, true)) > 0)
		text.length -= space;
	return pnstrdup(text.data, text.length);
}

static char *
read_quoted_cell(Csv *csv)
{
	StringInfoData content;
	char *cell;

	initStringInfo(&content);
	csv->rest = bytes_skip(csv->rest, 1);
	for (;;)
	{
		if (csv->rest.length == 0)
		{
			csv->fault = "a quotation mark is not closed";
			break;
		}
		if (csv->rest.data[0] == '"')
		{
			csv->rest = bytes_skip(csv->rest, 1);
			if (!bytes_start_with(csv->rest, "\""))
				break;
		}
		/* A CRLF is counted at its LF. */
		csv->next_line += line_end_length(csv->rest) == 1;
		appendStringInfoCharMacro(&content, csv->rest.data[0]);
		csv->rest = bytes_skip(csv->rest, 1);
	}
	skip_blanks(csv);
	if (!at_end_of_cell(csv))
		csv->fault = "text follows a closing quotation mark";

	cell = copy_trimmed((Bytes){content.data, content.len});
	pfree(content.data);
	return cell;
}

static char *
read_cell(Csv *csv)
{
	const char *start;

	skip_blanks(csv);
	if (bytes_start_with(csv->rest, "\""))
		return read_quoted_cell(csv);

	start = csv->rest.data;
	while (!at_end_of_cell(csv))
		csv->rest = bytes_skip(csv->rest, 1);
	return copy_trimmed((Bytes){start, csv->rest.data - start});
}

static List *
read_row(Csv *csv)
{
	List *cells = list_make1(read_cell(csv));

	while (csv->rest.length > 0 && csv->rest.data[0] == csv->separator)
	{
		if (list_length(cells) == CSV_MAX_CELLS)
			bad_line(csv->line, "a row may have at most %d cells", CSV_MAX_CELLS);
		csv->rest = bytes_skip(csv->rest, 1);
		cells = lappend(cells, read_cell(csv));
	}
	csv->rest = bytes_skip(csv->rest, line_end_length(csv->rest));
	csv->next_line++;

	while (cells != NIL && *(char *) llast(cells) == '\0')
	{
		pfree(llast(cells));
		cells = list_delete_last(cells);
	}
	return cells;
}

List *
csv_next(Csv *csv)
{
	List *cells = NIL;

	while (cells == NIL && csv->rest.length > 0)
	{
		CHECK_FOR_INTERRUPTS();
		csv->line = csv->next_line;
		cells = read_row(csv);
		if (csv->fault != NULL)
			bad_line(csv->line, "%s", csv->fault);
	}
	return cells;
}

List *
csv_try_row(Csv *csv)
{
	List *cells = read_row(csv);

	return csv->fault == NULL ? cells : NIL;
}

Bytes
csv_skip_line(Csv *csv)
{
	Bytes line = {csv->rest.data, 0};

	for (; csv->rest.length > 0 && line_end_length(csv->rest) == 0; line.length++)
		csv->rest = bytes_skip(csv->rest, 1);
	csv->rest = bytes_skip(csv->rest, line_end_length(csv->rest));
	csv->next_line++;
	return line;
}
