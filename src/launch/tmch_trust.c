#include "postgres.h"

#include "launch/tmch_trust.h"
#include "pg/cache.h"
#include "pg/function.h"
#include "pg/query.h"

/* A row of epp.tmch_ca. */
typedef struct Authority
{
	char *sha256;
	X509 *certificate;
	X509_CRL *crl; /* NULL until one is loaded */
	X509_STORE *store;
} Authority;

static Bytes
column_bytes(const Row *row, const char *column)
{
	bytea *value = row_varlena(row, column);

	return (Bytes){VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value)};
}

static List *
read_authorities(const List *rows)
{
	List *authorities = NIL;

	for_each_row(row, rows)
	{
		Authority *authority = palloc0(sizeof(Authority));
		bool has_crl = !row_is_null(row, "crl");

		authority->sha256 = row_text(row, "sha256");
		authority->certificate = certificate_parse(column_bytes(row, "certificate"));
		authority->crl = has_crl ? crl_parse(column_bytes(row, "crl")) : NULL;
		if (authority->certificate == NULL || (has_crl && authority->crl == NULL))
			ereport(ERROR, errcode(ERRCODE_DATA_CORRUPTED),
					errmsg("the row of epp.tmch_ca with sha256 %s is malformed", authority->sha256),
					errhint("Delete it, and load the CA and its CRL again."));
		authority->store = store_of(authority->certificate, authority->crl);
		authorities = lappend(authorities, authority);
	}
	return authorities;
}

/* The list is boxed because the cache would not remember NIL. */
static void *
load_authorities(const char *key)
{
	List **authorities = palloc(sizeof(List *));

	*authorities = read_authorities(sql_latest_rows(
		"SELECT sha256, certificate, crl FROM epp.tmch_ca ORDER BY not_after, sha256"));
	return authorities;
}

static Cache authority_cache = {.tables = {"epp.tmch_ca"}, .load = load_authorities};

const char *
trust_verify(X509 *certificate, TimestampTz at)
{
	List *const *authorities = cache_get(&authority_cache, "all");
	const char *fault = "the validator's certificate is not from a CA that the registry trusts";

	/* A CA that has renewed its certificate is loaded twice. The later one explains a refusal. */
	for_each_item(const Authority, authority, *authorities)
	{
		if (!certificate_names_issuer(certificate, authority->certificate))
			continue;
		fault = store_verify(authority->store, certificate, at);
		if (fault == NULL)
			break;
	}
	return fault;
}

static void
add_authority(X509 *certificate)
{
	const char *subject = x509_name(X509_get_subject_name(certificate));

	if (!certificate_is_authority(certificate))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("the certificate of \"%s\" is not that of a CA", subject));

	sql_run("INSERT INTO epp.tmch_ca (sha256, subject, not_before, not_after, certificate)"
			" VALUES (encode(sha256($4), 'hex'), $1, $2, $3, $4)"
			" ON CONFLICT DO NOTHING",
			val_text(subject), val_time(x509_time(X509_get0_notBefore(certificate))),
			val_time(x509_time(X509_get0_notAfter(certificate))),
			val_pointer(BYTEAOID, certificate_encode(certificate)));
}

PG_FUNCTION_INFO_V1(epp_tmch_load_ca);
Datum
epp_tmch_load_ca(PG_FUNCTION_ARGS)
{
	List *certificates;

	argument_require(fcinfo, 0, "file");
	certificates = certificates_in_file(argument_bytes(fcinfo, 0));
	for_each_item(X509, certificate, certificates)
	{
		add_authority(certificate);
	}
	PG_RETURN_INT64(list_length(certificates));
}

static void
require_complete(const X509_CRL *crl, const char *issuer)
{
	if (X509_CRL_get_ext_by_NID(crl, NID_delta_crl, -1) >= 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("the CRL of \"%s\" is a delta CRL", issuer),
				errhint("Load the complete one."));
	if (x509_time(X509_CRL_get0_nextUpdate(crl)) == NO_TIME)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("the CRL of \"%s\" has no time of its next update", issuer));
}

static void
replace_crl(Authority *authority, X509_CRL *crl, const char *issuer)
{
	TimestampTz this_update = x509_time(X509_CRL_get0_lastUpdate(crl));

	if (authority->crl != NULL && crl_is_older(crl, authority->crl))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("the CRL of \"%s\" is older than the one loaded", issuer),
				errdetail("It dates from %s, and the one loaded from %s.", time_format(this_update),
						  time_format(x509_time(X509_CRL_get0_lastUpdate(authority->crl)))));

	authority->crl = crl;
	sql_run("UPDATE epp.tmch_ca"
			" SET crl = $2, crl_this_update = $3, crl_next_update = $4, crl_loaded_at = $5"
			" WHERE sha256 = $1",
			val_text(authority->sha256), val_pointer(BYTEAOID, crl_encode(crl)),
			val_time(this_update), val_time(x509_time(X509_CRL_get0_nextUpdate(crl))),
			val_time(clock_now()));
}

static void
add_crl(const List *authorities, X509_CRL *crl)
{
	const char *issuer = x509_name(X509_CRL_get_issuer(crl));
	bool has_signer = false;

	require_complete(crl, issuer);
	for_each_item(Authority, authority, authorities)
	{
		if (!crl_is_signed_by(crl, authority->certificate))
			continue;
		replace_crl(authority, crl, issuer);
		has_signer = true;
	}
	if (!has_signer)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("the CRL of \"%s\" is not signed by a loaded CA", issuer),
				errhint("Load the CA first, with epp.tmch_load_ca()."));
}

PG_FUNCTION_INFO_V1(epp_tmch_load_crl);
Datum
epp_tmch_load_crl(PG_FUNCTION_ARGS)
{
	List *crls;
	List *authorities;
	int64 revoked = 0;

	argument_require(fcinfo, 0, "file");
	crls = crls_in_file(argument_bytes(fcinfo, 0));

	/* Under the lock, the second of two loads is compared with the first. */
	authorities = read_authorities(
		sql_rows("SELECT sha256, certificate, crl FROM epp.tmch_ca ORDER BY sha256 FOR UPDATE"));
	for_each_item(X509_CRL, crl, crls)
	{
		STACK_OF(X509_REVOKED) *entries = X509_CRL_get_REVOKED(crl);

		add_crl(authorities, crl);
		revoked += entries == NULL ? 0 : sk_X509_REVOKED_num(entries);
	}
	PG_RETURN_INT64(revoked);
}
