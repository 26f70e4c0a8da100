/*
 * Passwords, hashed by PBKDF2-HMAC-SHA256 (RFC 8018). Each row keeps its own number of rounds, so
 * that a later release can raise it.
 */
#include "postgres.h"

#include <openssl/crypto.h>
#include <openssl/evp.h>

#include "common/sha2.h"
#include "mb/pg_wchar.h"

#include "pg/function.h"
#include "pg/query.h"
#include "policy/registrar.h"
#include "protocol/password.h"
#include "xml/writer.h"

#define ROUNDS 100000
#define SALT_BYTES 16

/* RFC 5730's pwType */
#define MIN_PASSWORD 6
#define MAX_PASSWORD 16

static bytea *
new_bytea(size_t length)
{
	bytea *value = palloc0(VARHDRSZ + length);

	SET_VARSIZE(value, VARHDRSZ + length);
	return value;
}

static bytea *
derive(const char *password, const bytea *salt, int rounds)
{
	bytea *hash = new_bytea(PG_SHA256_DIGEST_LENGTH);

	if (PKCS5_PBKDF2_HMAC(password, (int) strlen(password), (const uint8 *) VARDATA(salt),
						  (int) VARSIZE_ANY_EXHDR(salt), rounds, EVP_sha256(),
						  PG_SHA256_DIGEST_LENGTH, (uint8 *) VARDATA(hash)) != 1)
		elog(ERROR, "could not hash a password");
	return hash;
}

void
password_set(const char *registrar, const char *password)
{
	bytea *salt = new_bytea(SALT_BYTES);

	if (!pg_strong_random(VARDATA(salt), SALT_BYTES))
		elog(ERROR, "could not generate a salt");

	sql_run("INSERT INTO epp_internal.password (registrar, rounds, salt, hash) "
			"VALUES ($1, $2, $3, $4) "
			"ON CONFLICT (registrar) DO UPDATE SET rounds = $2, salt = $3, hash = $4",
			val_text(registrar), val_int(ROUNDS), val_pointer(BYTEAOID, salt),
			val_pointer(BYTEAOID, derive(password, salt, ROUNDS)));
}

bool
password_matches(const char *registrar, const char *password)
{
	const Row *row =
		sql_latest_row("SELECT rounds, salt, hash FROM epp_internal.password WHERE registrar = $1",
					   val_text(registrar));

	if (row == NULL)
	{
		derive(password, new_bytea(SALT_BYTES), ROUNDS);
		return false;
	}

	const bytea *kept = row_varlena(row, "hash");
	const bytea *given = derive(password, row_varlena(row, "salt"), (int) row_int(row, "rounds"));
	return VARSIZE(kept) == VARSIZE(given) && CRYPTO_memcmp(kept, given, VARSIZE(kept)) == 0;
}

PG_FUNCTION_INFO_V1(epp_set_password);
Datum
epp_set_password(PG_FUNCTION_ARGS)
{
	const char *registrar = argument_required_text(fcinfo, 0, "registrar");
	const char *password = argument_required_text(fcinfo, 1, "password");
	int length = pg_mbstrlen(password);

	/* The server would log the failed statement, and with it a password given as a literal. */
	if (registrar_find(registrar) == NULL)
		ereport(ERROR, errcode(ERRCODE_FOREIGN_KEY_VIOLATION),
				errmsg("the registrar whose password is to be set is unknown"), errhidestmt(true));
	if (length < MIN_PASSWORD || length > MAX_PASSWORD || !xml_is_token(password))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("a password must have %d to %d characters", MIN_PASSWORD, MAX_PASSWORD),
				errdetail("A login can carry no other, nor one with control characters or with "
						  "leading, trailing or doubled spaces."),
				errhidestmt(true));

	password_set(registrar, password);
	PG_RETURN_VOID();
}
