#include "postgres.h"

#include "launch/tmch_dnl.h"
#include "pg/probe.h"
#include "pg/text.h"

struct Dnl
{
	Probe *entries;
};

Dnl *
dnl_open(void)
{
	Dnl *dnl = palloc(sizeof(Dnl));

	dnl->entries = probe_open("epp_internal", "tmch_entry_pkey");
	return dnl;
}

List *
dnl_claims(Dnl *dnl, const char *label)
{
	List *claims = NIL;

	for (const Row *row = probe_find(dnl->entries, label); row != NULL;
		 row = probe_next(dnl->entries))
	{
		Claim *claim;

		/* The id of a revoked mark, such as 12-34, is a label too. */
		if (!text_is(row_text(row, "kind"), "dnl"))
			continue;
		claim = palloc(sizeof(Claim));
		claim->validator = row_text(row, "validator");
		claim->key = row_text(row, "lookup_key");
		claim->listed_at = row_time(row, "listed_at");
		claims = lappend(claims, claim);
	}
	return claims;
}

void
dnl_close(Dnl *dnl)
{
	probe_close(dnl->entries);
	pfree(dnl);
}
