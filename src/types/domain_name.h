/*
 * epp.domain_name. In C a name is a string of lower-case A-labels without a final dot, and in a
 * row it reads as text.
 */
#ifndef EPP_TYPES_DOMAIN_NAME_H
#define EPP_TYPES_DOMAIN_NAME_H

#include "pg/value.h"

/*
 * The stored form of a name in any case, with U-labels or a final dot. For a malformed one, NULL
 * and a problem that fits the 32 characters of a check's reason.
 */
extern char *name_parse(const char *text, const char **problem);

/* The same for a name in a frame, where RFC 5731 section 2.1 allows only a host name's syntax. */
extern char *name_parse_ascii(const char *text, const char **problem);

/* A name in a frame. Refuses a malformed one with 2005. */
extern char *name_require(const char *text);

/* What follows the first label, or NULL if there is only one; and that label. */
extern const char *name_parent(const char *name);
extern char *name_label(const char *name);

/* For names that are already in their stored form. */
extern Value val_name(const char *name);
extern Value val_names(const List *names);

#endif
