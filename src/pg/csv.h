/*
 * Reading delimited text (RFC 4180) as programs and spreadsheets save it: in UTF-8, in UTF-16 with
 * a byte-order mark or else in Windows-1252, and with any line ends. It needs no database.
 */
#ifndef EPP_PG_CSV_H
#define EPP_PG_CSV_H

#include "pg/list.h"
#include "pg/text.h"

/* As many columns as a spreadsheet has. */
#define CSV_MAX_CELLS 16384

typedef struct Csv
{
	char separator; /* the file's first comma, semicolon or tab, unless the caller sets another */
	int line;       /* where the latest row begins, counting every line from 1 */

	/* Private */
	Bytes rest;
	int next_line;
	const char *fault;
} Csv;

extern Csv *csv_open(Bytes file);

/*
 * The cells of the next row that is not empty, trimmed and without the empty ones at its end.
 * NIL at the end of the file.
 */
extern List *csv_next(Csv *csv);

/* To look ahead, use these on a copy of the struct. */

/* The very next row, or NIL if it is empty or its quotation marks are wrong. */
extern List *csv_try_row(Csv *csv);

/* Passes a line whatever it holds, and returns it. */
extern Bytes csv_skip_line(Csv *csv);

static inline bool
csv_at_end(const Csv *csv)
{
	return csv->rest.length == 0;
}

/* Raises a class 22 error that names a line. The format is a literal. */
#define bad_line(line, format, ...)                                                                \
	ereport(ERROR, errcode(ERRCODE_BAD_COPY_FILE_FORMAT),                                          \
			errmsg("line %d: " format, (line), ##__VA_ARGS__))

#endif
