/*
 * A hash is 16 bytes of salt, and then the SHA-256 of the salt and the password (RFC 9154, section
 * 4.3).
 */
#include "postgres.h"

#include <math.h>
#include <openssl/crypto.h>
#include <openssl/err.h>
#include <openssl/evp.h>

#include "common/sha2.h"
#include "mb/pg_wchar.h"

#include "pg/compat.h"
#include "policy/server.h"
#include "registry/auth_info.h"
#include "types/domain_name.h"

#define SALT_BYTES 16
#define HASH_BYTES (SALT_BYTES + PG_SHA256_DIGEST_LENGTH)
#define STRONG_BITS 128

/* The context is kept, since OpenSSL 3 takes longer to find an algorithm than to hash a password.
 */
static void
digest(const uint8 *salt, const char *password, uint8 *result)
{
	static EVP_MD_CTX *context;
	static bool has_algorithm;

	if (context == NULL)
		context = EVP_MD_CTX_new();
	has_algorithm = context != NULL &&
					EVP_DigestInit_ex(context, has_algorithm ? NULL : EVP_sha256(), NULL) == 1;
	if (!has_algorithm || EVP_DigestUpdate(context, salt, SALT_BYTES) != 1 ||
		EVP_DigestUpdate(context, password, strlen(password)) != 1 ||
		EVP_DigestFinal_ex(context, result, NULL) != 1)
	{
		ERR_clear_error();
		elog(ERROR, "could not hash authInfo");
	}
}

/* Drawing many salts costs little more than drawing one. */
static void
draw_salt(uint8 *salt)
{
	static uint8 salts[32][SALT_BYTES];
	static size_t left;

	if (left == 0)
	{
		if (!pg_strong_random(salts, sizeof(salts)))
			elog(ERROR, "could not generate a salt");
		left = lengthof(salts);
	}
	memcpy(salt, salts[--left], SALT_BYTES);
}

static bytea *
hash_password(const char *password)
{
	bytea *hash = palloc(VARHDRSZ + HASH_BYTES);
	uint8 *salt = (uint8 *) VARDATA(hash);

	SET_VARSIZE(hash, VARHDRSZ + HASH_BYTES);
	draw_salt(salt);
	digest(salt, password, salt + SALT_BYTES);
	return hash;
}

bool
auth_hash_is_valid(const bytea *hash)
{
	return VARSIZE_ANY_EXHDR(hash) == HASH_BYTES;
}

/* Section 4.4: an unset value matches nothing, and an empty one is never set. */
static bool
matches(const bytea *hash, const char *password)
{
	uint8 actual[PG_SHA256_DIGEST_LENGTH];

	if (hash == NULL || !auth_hash_is_valid(hash))
		return false;

	const uint8 *salt = (const uint8 *) VARDATA_ANY(hash);

	digest(salt, password, actual);
	return CRYPTO_memcmp(actual, salt + SALT_BYTES, sizeof(actual)) == 0;
}

/* Section 4.1, taking the alphabet to be the classes of printable ASCII that the password uses. */
static double
entropy(const char *password)
{
	int lower = 0;
	int upper = 0;
	int digits = 0;
	int symbols = 0;

	for (const char *c = password; *c != '\0'; c++)
	{
		if (*c >= 'a' && *c <= 'z')
			lower = 26;
		else if (*c >= 'A' && *c <= 'Z')
			upper = 26;
		else if (*c >= '0' && *c <= '9')
			digits = 10;
		else
			symbols = 32;
	}
	return pg_mbstrlen(password) * log2(lower + upper + digits + symbols);
}

static bool
is_blank(const char *password)
{
	return password == NULL || password[strspn(password, " ")] == '\0';
}

/* The <pw> of an <authInfo>, or NULL for <null/>. */
static const Element *
password_of(const Element *auth_info)
{
	if (xml_child(auth_info, "ext") != NULL)
		refuse(EPP_UNIMPLEMENTED_OPTION, "authInfo must be a pw, and not ext");
	return xml_child(auth_info, "pw");
}

void
auth_info_apply(const bytea **hash, const Element *parent)
{
	const Element *auth_info = xml_child(parent, "authInfo");

	if (auth_info == NULL)
		return;

	const char *password = xml_line(password_of(auth_info));

	*hash = NULL;
	if (is_blank(password))
		return;
	if (server_settings()->strong_authinfo && entropy(password) < STRONG_BITS)
		refuse(EPP_INVALID_AUTHINFO,
			   "authInfo needs %d bits of entropy, such as 25 random letters and digits",
			   STRONG_BITS);
	*hash = hash_password(password);
}

/* RFC 5731, section 3.1.2: a ROID names the domain's contact whose password it is. */
static const bytea *
hash_for(const Object *object, const char *roid)
{
	if (roid == NULL || strcmp(roid, object->roid) == 0)
		return object->auth_hash;
	if (strcmp(object->kind->name, "domain") != 0)
		return NULL;

	Row *row = sql_row("SELECT auth_hash FROM epp.contact"
					   " WHERE id = ANY (ARRAY(SELECT contact FROM epp_internal.link"
					   "                        WHERE domain = $1))"
					   "   AND roid = $2",
					   val_name(object->id), val_text(roid));

	return row == NULL ? NULL : row_varlena(row, "auth_hash");
}

bool
auth_info_verify(const Object *object, const Command *command)
{
	const Element *password = password_of(xml_child(command->body, "authInfo"));

	if (password == NULL)
		return false;
	if (!matches(hash_for(object, xml_attribute(password, "roid")), xml_line(password)))
		refuse(EPP_INVALID_AUTHINFO, "the authInfo is not that of %s %s", object->kind->name,
			   object->id);
	return true;
}

/* Section 5.3. Some clients always send an empty password, which from the sponsor asks nothing. */
bool
auth_info_admits(const Object *object, const Command *command)
{
	if (object_is_sponsored(object, command) &&
		is_blank(xml_child_line(xml_child(command->body, "authInfo"), "pw")))
		return true;
	return auth_info_verify(object, command);
}
