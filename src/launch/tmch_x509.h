/*
 * Certificates and revocation lists (RFC 5280). It needs no database.
 *
 * Each object that is returned belongs to the current memory context, and is freed with it.
 */
#ifndef EPP_LAUNCH_TMCH_X509_H
#define EPP_LAUNCH_TMCH_X509_H

#include <openssl/x509.h>

#include "pg/clock.h"
#include "pg/list.h"
#include "pg/text.h"

#define X509_FILE_MAX_MIB 16

/* From DER. NULL if it is malformed. */
extern X509 *certificate_parse(Bytes der);
extern X509_CRL *crl_parse(Bytes der);

/* All those in a PEM or DER file: at least one. A malformed file raises a class 22 error. */
extern List *certificates_in_file(Bytes file);
extern List *crls_in_file(Bytes file);

/* As DER. */
extern bytea *certificate_encode(X509 *certificate);
extern bytea *crl_encode(X509_CRL *crl);

/* A name as RFC 2253 writes it, in ASCII. */
extern char *x509_name(const X509_NAME *name);

/* NO_TIME if it is absent or malformed. */
extern TimestampTz x509_time(const ASN1_TIME *time);

extern bool certificate_is_authority(X509 *certificate);

/* Compares names and key identifiers alone: store_verify() checks the signature. */
extern bool certificate_names_issuer(X509 *certificate, X509 *authority);

extern bool crl_is_signed_by(X509_CRL *crl, X509 *authority);
extern bool crl_is_older(const X509_CRL *crl, const X509_CRL *other);

/* A store that trusts one certificate and nothing of the system's. The CRL may be NULL. */
extern X509_STORE *store_of(X509 *authority, X509_CRL *crl);

/* Why the store does not vouch for a validator's certificate at a time, or NULL if it does. */
extern const char *store_verify(X509_STORE *store, X509 *certificate, TimestampTz at);

#endif
