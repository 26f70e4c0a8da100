/*
 * Reading a list of two columns as spreadsheets and people save it. It needs no database.
 */
#ifndef EPP_POLICY_SHEET_H
#define EPP_POLICY_SHEET_H

#include "pg/csv.h"

#define SHEET_MAX_BYTES (256 * 1024 * 1024)

/* What a header calls the second column, and whether it may lack that column. */
typedef struct SheetLayout
{
	const char *value_title;
	bool value_optional;
} SheetLayout;

typedef struct SheetRow
{
	int line; /* on which it begins, counting every line from 1 */
	const char *name;
	const char *value; /* trimmed like the name; "" if there is none */
} SheetRow;

typedef struct Sheet Sheet;

/* Finds the separator, and passes the header and the titles above it. */
extern Sheet *sheet_open(Bytes file, const SheetLayout *layout);

/* The next row that is not empty. False at the end. */
extern bool sheet_next(Sheet *sheet, SheetRow *row);

#endif
