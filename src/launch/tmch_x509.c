/*
 * The server's TLS code expects OpenSSL's error queue to be empty, so whatever may fail here
 * clears it.
 */
#include "postgres.h"

#include <openssl/err.h>
#include <openssl/x509v3.h>

#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/timestamp.h"

#include "launch/tmch_armor.h"
#include "launch/tmch_x509.h"

/* 112 bits: RSA keys of 2048 bits, as RFC 7848 section 5 asks, and no SHA-1. */
#define SECURITY_LEVEL 2

#define DER_SEQUENCE "\x30"

/* What a memory context frees. It is made before its object, as making it can fail. */
typedef struct Owner
{
	MemoryContextCallback callback;
	X509 *certificate;
	X509_CRL *crl;
	X509_STORE *store;
	X509_STORE_CTX *verification;
	BIO *buffer;
} Owner;

static void
release(void *argument)
{
	Owner *owner = argument;

	BIO_free(owner->buffer);
	X509_STORE_CTX_free(owner->verification);
	X509_STORE_free(owner->store);
	X509_CRL_free(owner->crl);
	X509_free(owner->certificate);
}

static Owner *
new_owner(void)
{
	Owner *owner = palloc0(sizeof(Owner));

	owner->callback = (MemoryContextCallback){.func = release, .arg = owner};
	MemoryContextRegisterResetCallback(CurrentMemoryContext, &owner->callback);
	return owner;
}

/* For calls that fail only for want of memory. */
static void
require_success(bool succeeded)
{
	if (succeeded)
		return;
	ERR_clear_error();
	ereport(ERROR, errcode(ERRCODE_OUT_OF_MEMORY), errmsg("out of memory in OpenSSL"));
}

X509 *
certificate_parse(Bytes der)
{
	Owner *owner = new_owner();
	const unsigned char *next = (const unsigned char *) der.data;
	bool sound;

	owner->certificate = d2i_X509(NULL, &next, (long) der.length);
	sound = owner->certificate != NULL && (const char *) next == der.data + der.length &&
			(X509_get_extension_flags(owner->certificate) & EXFLAG_INVALID) == 0 &&
			X509_get0_pubkey(owner->certificate) != NULL &&
			x509_time(X509_get0_notBefore(owner->certificate)) != NO_TIME &&
			x509_time(X509_get0_notAfter(owner->certificate)) != NO_TIME;
	ERR_clear_error();
	return sound ? owner->certificate : NULL;
}

X509_CRL *
crl_parse(Bytes der)
{
	Owner *owner = new_owner();
	const unsigned char *next = (const unsigned char *) der.data;
	bool sound;

	owner->crl = d2i_X509_CRL(NULL, &next, (long) der.length);
	sound = owner->crl != NULL && (const char *) next == der.data + der.length &&
			x509_time(X509_CRL_get0_lastUpdate(owner->crl)) != NO_TIME;
	ERR_clear_error();
	return sound ? owner->crl : NULL;
}

/* The DER of each PEM block with the label, or else the file itself if it could be DER. */
static List *
encodings_in_file(Bytes file, const char *label)
{
	List *blocks;
	const char *problem;

	if (file.length > (size_t) X509_FILE_MAX_MIB * 1024 * 1024)
		ereport(
			ERROR, errcode(ERRCODE_STRING_DATA_RIGHT_TRUNCATION),
			errmsg("a file of certificates or CRLs may have at most %d MiB", X509_FILE_MAX_MIB));

	if (file.length == 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_TEXT_REPRESENTATION), errmsg("the file is empty"));

	problem = armor_blocks(armor_text(file), label, &blocks);
	if (problem != NULL)
		ereport(ERROR, errcode(ERRCODE_INVALID_TEXT_REPRESENTATION), errmsg("%s", problem));
	if (blocks != NIL)
		return blocks;

	if (!bytes_start_with(file, DER_SEQUENCE))
		ereport(ERROR, errcode(ERRCODE_INVALID_TEXT_REPRESENTATION),
				errmsg("the file is not DER, and has no line \"-----BEGIN %s-----\"", label));
	return list_make1(memcpy(palloc(sizeof(Bytes)), &file, sizeof(Bytes)));
}

static List *
append_parsed(List *objects, void *object, const char *noun)
{
	CHECK_FOR_INTERRUPTS();
	if (object == NULL)
		ereport(ERROR, errcode(ERRCODE_INVALID_BINARY_REPRESENTATION),
				errmsg("%s %d of the file is malformed", noun, list_length(objects) + 1));
	return lappend(objects, object);
}

List *
certificates_in_file(Bytes file)
{
	List *encodings = encodings_in_file(file, "CERTIFICATE");
	List *certificates = NIL;

	for_each_item(const Bytes, der, encodings)
	{
		certificates = append_parsed(certificates, certificate_parse(*der), "certificate");
	}
	return certificates;
}

List *
crls_in_file(Bytes file)
{
	List *encodings = encodings_in_file(file, "X509 CRL");
	List *crls = NIL;

	for_each_item(const Bytes, der, encodings)
	{
		crls = append_parsed(crls, crl_parse(*der), "CRL");
	}
	return crls;
}

static BIO *
new_buffer(void)
{
	Owner *owner = new_owner();

	owner->buffer = BIO_new(BIO_s_mem());
	require_success(owner->buffer != NULL);
	return owner->buffer;
}

static bytea *
buffer_contents(BIO *buffer)
{
	char *data;
	long length = BIO_get_mem_data(buffer, &data);

	return (bytea *) cstring_to_text_with_len(length > 0 ? data : "", (int) length);
}

bytea *
certificate_encode(X509 *certificate)
{
	BIO *buffer = new_buffer();

	require_success(i2d_X509_bio(buffer, certificate) == 1);
	return buffer_contents(buffer);
}

bytea *
crl_encode(X509_CRL *crl)
{
	BIO *buffer = new_buffer();

	require_success(i2d_X509_CRL_bio(buffer, crl) == 1);
	return buffer_contents(buffer);
}

char *
x509_name(const X509_NAME *name)
{
	BIO *buffer = new_buffer();

	X509_NAME_print_ex(buffer, name, 0, XN_FLAG_RFC2253);
	ERR_clear_error();
	return text_to_cstring((text *) buffer_contents(buffer));
}

TimestampTz
x509_time(const ASN1_TIME *time)
{
	struct tm parts;

	if (time == NULL || ASN1_TIME_to_tm(time, &parts) != 1 || parts.tm_year + 1900 < 1)
		return NO_TIME;
	return time_t_to_timestamptz(timegm(&parts));
}

bool
crl_is_signed_by(X509_CRL *crl, X509 *authority)
{
	bool is_signed =
		X509_NAME_cmp(X509_CRL_get_issuer(crl), X509_get_subject_name(authority)) == 0 &&
		X509_CRL_verify(crl, X509_get0_pubkey(authority)) == 1;

	ERR_clear_error();
	return is_signed;
}

bool
crl_is_older(const X509_CRL *crl, const X509_CRL *other)
{
	int order = ASN1_TIME_compare(X509_CRL_get0_lastUpdate(crl), X509_CRL_get0_lastUpdate(other));

	/* Two of the same second are told apart by their numbers (RFC 5280, section 5.2.3). */
	if (order == 0)
	{
		ASN1_INTEGER *number = X509_CRL_get_ext_d2i(crl, NID_crl_number, NULL, NULL);
		ASN1_INTEGER *other_number = X509_CRL_get_ext_d2i(other, NID_crl_number, NULL, NULL);

		if (number != NULL && other_number != NULL)
			order = ASN1_INTEGER_cmp(number, other_number);
		ASN1_INTEGER_free(number);
		ASN1_INTEGER_free(other_number);
	}
	ERR_clear_error();
	return order < 0;
}

X509_STORE *
store_of(X509 *authority, X509_CRL *crl)
{
	Owner *owner = new_owner();

	owner->store = X509_STORE_new();
	require_success(owner->store != NULL && X509_STORE_add_cert(owner->store, authority) == 1 &&
					(crl == NULL || X509_STORE_add_crl(owner->store, crl) == 1));
	return owner->store;
}

static const char *
explain(int error, bool about_authority)
{
	const char *whose = about_authority ? "the CA's" : "the validator's";

	switch (error)
	{
		case X509_V_ERR_CERT_NOT_YET_VALID:
			return psprintf("%s certificate is not yet valid", whose);
		case X509_V_ERR_CERT_HAS_EXPIRED:
			return psprintf("%s certificate has expired", whose);
		case X509_V_ERR_CERT_REVOKED:
			return psprintf("%s certificate is revoked", whose);
		case X509_V_ERR_EE_KEY_TOO_SMALL:
		case X509_V_ERR_CA_KEY_TOO_SMALL:
			return psprintf("%s key is too short", whose);
		case X509_V_ERR_UNABLE_TO_GET_CRL:
			return "the registry has no CRL of the validator's CA";
		case X509_V_ERR_CRL_NOT_YET_VALID:
			return "the registry's CRL of the validator's CA is not yet valid";
		case X509_V_ERR_CRL_HAS_EXPIRED:
			return "the registry's CRL of the validator's CA has expired";
		default:
			return psprintf("%s certificate is not acceptable: %s", whose,
							X509_verify_cert_error_string(error));
	}
}

const char *
store_verify(X509_STORE *store, X509 *certificate, TimestampTz at)
{
	Owner *owner = new_owner();
	X509_STORE_CTX *verification = owner->verification = X509_STORE_CTX_new();
	X509_VERIFY_PARAM *rules;
	bool trusted;

	require_success(verification != NULL &&
					X509_STORE_CTX_init(verification, store, certificate, NULL) == 1);
	rules = X509_STORE_CTX_get0_param(verification);
	X509_VERIFY_PARAM_set_time(rules, (time_t) timestamptz_to_time_t(at));
	X509_VERIFY_PARAM_set_auth_level(rules, SECURITY_LEVEL);
	/* The CA is trusted because it was loaded, whether or not it is a root. */
	X509_VERIFY_PARAM_set_flags(rules, X509_V_FLAG_CRL_CHECK | X509_V_FLAG_PARTIAL_CHAIN);

	trusted = X509_verify_cert(verification) == 1;
	ERR_clear_error();
	if (!trusted)
		return explain(X509_STORE_CTX_get_error(verification),
					   X509_STORE_CTX_get_error_depth(verification) > 0);
	if ((X509_get_key_usage(certificate) & KU_DIGITAL_SIGNATURE) == 0)
		return "the validator's certificate is not for signing";
	return NULL;
}

bool
certificate_is_authority(X509 *certificate)
{
	return X509_check_ca(certificate) == 1;
}

bool
certificate_names_issuer(X509 *certificate, X509 *authority)
{
	bool named = X509_check_issued(authority, certificate) == X509_V_OK;

	ERR_clear_error();
	return named;
}
