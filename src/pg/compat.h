/*
 * What differs between PostgreSQL 15 and 18. Include it after postgres.h.
 */
#ifndef EPP_PG_COMPAT_H
#define EPP_PG_COMPAT_H

#if PG_VERSION_NUM < 150001
#error "epp_ext needs PostgreSQL 15.1 or later"
#endif

#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#else
/* Before 16 a type's input function cannot report an error without raising it. */
#define ereturn(context, dummy_value, ...) ereport(ERROR, __VA_ARGS__)
#endif

/* Before 16 the memory of settings is malloc's. */
#if PG_VERSION_NUM < 160000
#define guc_strdup(level, text) strdup(text)
#define guc_free(pointer) free(pointer)
#endif

#endif
