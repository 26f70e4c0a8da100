/*
 * The IP addresses of hosts (RFC 5732, section 2.5). In C each is its canonical text.
 */
#ifndef EPP_REGISTRY_ADDRESS_H
#define EPP_REGISTRY_ADDRESS_H

#include "pg/row.h"
#include "xml/reader.h"
#include "xml/writer.h"

/* The canonical text of an address of either version (RFC 5952), or NULL if it is none. */
extern char *address_parse(const char *text);

/* Apply the <addr> elements of a <create>, <add> or <rem>, which may be NULL. */
extern List *addresses_with(List *addresses, const Element *parent);
extern List *addresses_without(List *addresses, const Element *parent);

/* Refuses a network, a repeat, too many, and one at which no name server can be reached. */
extern void addresses_check(const List *addresses);

extern void addresses_write(XmlWriter *out, const List *addresses);

/* Reads an inet array. */
extern List *row_addresses(const Row *row, const char *column);

#endif
