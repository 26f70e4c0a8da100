/*
 * Finding the header, the separator and the two columns of a list.
 */
#include "postgres.h"

#include "policy/sheet.h"

#define SEPARATORS ",;\t"
#define NO_COLUMN (-1)

/* A header further down is no header, so that it cannot make titles of a list above it. */
#define MAX_TITLES 30

struct Sheet
{
	Csv csv;
	const SheetLayout *layout;
	int name_column;
	int value_column;
};

static int
count_filled(const List *cells)
{
	int count = 0;

	for_each_item(const char, cell, cells)
		count += *cell != '\0';
	return count;
}

static const char *
cell_at(const List *cells, int column)
{
	return column != NO_COLUMN && column < list_length(cells) ? list_nth(cells, column) : "";
}

static bool
is_name_title(const char *cell)
{
	return pg_strcasecmp(cell, "name") == 0 || pg_strcasecmp(cell, "label") == 0 ||
		   pg_strcasecmp(cell, "domain") == 0;
}

/* Where the first thing that is no separator, quotation mark or space stands in a line. */
static size_t
first_filled(Bytes line)
{
	size_t at = 0;

	while (at < line.length && strchr(SEPARATORS " \"", line.data[at]) != NULL)
		at++;
	return at;
}

/* No name holds a separator, so it is the first one that follows a name. */
static char
separator_after_a_name(Csv csv)
{
	while (!csv_at_end(&csv))
	{
		Bytes line = csv_skip_line(&csv);

		for (size_t at = first_filled(line); at < line.length; at++)
		{
			if (strchr(SEPARATORS, line.data[at]) != NULL)
				return line.data[at];
		}
	}
	return csv.separator;
}

/*
 * "name" is a label too. So a header without the second title must be the first row, and stand out
 * from a row of data: alone, in a later column, or by its capital.
 */
static bool
take_header(Sheet *sheet, Csv csv, bool is_first)
{
	const List *cells = csv_try_row(&csv);
	bool is_alone = count_filled(cells) == 1;
	int name = NO_COLUMN;
	int value = NO_COLUMN;

	for (int i = list_length(cells) - 1; i >= 0; i--)
	{
		if (is_name_title(cell_at(cells, i)))
			name = i;
		else if (pg_strcasecmp(cell_at(cells, i), sheet->layout->value_title) == 0)
			value = i;
	}
	if (name == NO_COLUMN)
		return false;

	bool stands_out =
		is_alone || (sheet->layout->value_optional && (name > 0 || *cell_at(cells, name) < 'a'));
	if (value == NO_COLUMN && !(is_first && stands_out))
		return false;

	/* Below a lone title, the rows are as they would be without it. */
	if (is_alone && name == 0)
		csv.separator = separator_after_a_name(csv);
	sheet->csv = csv;
	sheet->name_column = name;
	sheet->value_column = is_alone ? name + 1 : value;
	return true;
}

static bool
find_header(Sheet *sheet)
{
	Csv next = sheet->csv;

	for (int titles = 0; titles <= MAX_TITLES && !csv_at_end(&next);)
	{
		Csv here = next;
		Bytes line = csv_skip_line(&next);

		if (first_filled(line) == line.length)
			continue;
		for (const char *separator = SEPARATORS; *separator != '\0'; separator++)
		{
			here.separator = *separator;
			if (take_header(sheet, here, titles == 0))
				return true;
		}
		titles++;
	}
	return false;
}

Sheet *
sheet_open(Bytes file, const SheetLayout *layout)
{
	Sheet *sheet = palloc(sizeof(Sheet));

	if (file.length > SHEET_MAX_BYTES)
		ereport(ERROR, errcode(ERRCODE_STRING_DATA_RIGHT_TRUNCATION),
				errmsg("a list may have at most %d bytes", SHEET_MAX_BYTES));
	*sheet = (Sheet){.csv = *csv_open(file), .layout = layout, .value_column = 1};

	/* Excel's own note of the separator. */
	Csv second_line = sheet->csv;
	if (bytes_start_with(csv_skip_line(&second_line), "sep="))
		sheet->csv = second_line;

	if (find_header(sheet))
		return sheet;

	/* A failed export must not release every name of the list. */
	sheet->csv.separator = separator_after_a_name(sheet->csv);
	Csv ahead = sheet->csv;
	if (csv_next(&ahead) == NIL)
		ereport(ERROR, errcode(ERRCODE_BAD_COPY_FILE_FORMAT), errmsg("the file is empty"),
				errhint("To empty the list, load a file that has only its header."));
	return sheet;
}

bool
sheet_next(Sheet *sheet, SheetRow *row)
{
	const List *cells;

	while ((cells = csv_next(&sheet->csv)) != NIL)
	{
		*row = (SheetRow){sheet->csv.line, cell_at(cells, sheet->name_column),
						  cell_at(cells, sheet->value_column)};

		/* Files that were joined repeat their header. */
		if (!is_name_title(row->name) || pg_strcasecmp(row->value, sheet->layout->value_title) != 0)
			return true;
	}
	return false;
}
