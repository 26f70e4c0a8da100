/*
 * Registrars, each cached when it is first asked for.
 */
#include "postgres.h"

#include "fmgr.h"

#include "pg/cache.h"
#include "pg/compat.h"
#include "pg/query.h"
#include "pg/refusal.h"
#include "pg/text.h"
#include "policy/registrar.h"

static void *
load_registrar(const char *id)
{
	const Row *row = sql_latest_row("SELECT * FROM epp.registrar WHERE id = $1", val_text(id));
	if (row == NULL)
		return NULL;

	Registrar *registrar = palloc(sizeof(Registrar));
	*registrar = (Registrar){
		.id = row_text(row, "id"),
		.currency = row_text(row, "currency"),
		.credit_limit = row_numeric(row, "credit_limit"),
		.low_balance = row_numeric(row, "low_balance"),
		.suspended = row_bool(row, "suspended"),
		.all_zones = row_is_null(row, "zones"),
		.zones = row_texts(row, "zones"),
		.needs_certificate = !row_is_null(row, "cert_sha256"),
	};

	Datum *digests;
	int count = row_elements(row, "cert_sha256", &digests);
	for (int i = 0; i < count; i++)
		registrar->certificates = lappend(registrar->certificates, DatumGetByteaPP(digests[i]));
	return registrar;
}

const Registrar *
registrar_find(const char *id)
{
	static Cache cache = {.tables = {"epp.registrar"}, .load = load_registrar};

	return id != NULL ? cache_get(&cache, id) : NULL;
}

const Registrar *
registrar_require(const char *id)
{
	const Registrar *registrar = registrar_find(id);

	if (registrar == NULL)
		refuse(EPP_AUTHENTICATION_ERROR, "registrar \"%s\" is unknown",
			   id != NULL ? text_clip(id, 64) : "");
	return registrar;
}

static bool
registrar_has_zone(const Registrar *registrar, const char *zone)
{
	return registrar->all_zones || list_has_string(registrar->zones, zone);
}

void
registrar_require_zone(const Registrar *registrar, const char *zone)
{
	if (!registrar_has_zone(registrar, zone))
		refuse(EPP_AUTHORIZATION_ERROR, "%s is not accredited for zone %s", registrar->id, zone);
}

bool
registrar_has_certificate(const Registrar *registrar, const bytea *sha256)
{
	if (sha256 == NULL)
		return false;

	for_each_item(const bytea, own, registrar->certificates)
	{
		if (VARSIZE_ANY_EXHDR(own) == VARSIZE_ANY_EXHDR(sha256) &&
			memcmp(VARDATA_ANY(own), VARDATA_ANY(sha256), VARSIZE_ANY_EXHDR(own)) == 0)
			return true;
	}
	return false;
}
