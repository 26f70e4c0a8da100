/* The server's TLS settings and certificates. */
#ifndef GATEWAY_TLS_H
#define GATEWAY_TLS_H

#include <openssl/sha.h>
#include <openssl/ssl.h>

#include "common.h"

/* A SHA-256 digest in hexadecimal. */
#define FINGERPRINT_SIZE (2 * SHA256_DIGEST_LENGTH + 1)

/* Reads the certificate files for connections to come. A failure keeps those in use. */
bool tls_load(char reason[REASON_SIZE]);

SSL *tls_new(int fd);

/* Empty if the client presented no certificate. */
void tls_fingerprint(const SSL *ssl, char fingerprint[FINGERPRINT_SIZE]);

/* Why the last call on `ssl` failed. Ask at once, while errno still tells. */
const char *tls_failure(const SSL *ssl);

#endif
