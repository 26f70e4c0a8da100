/* The server's TLS settings and certificates (RFC 5734 section 9, RFC 9325). */
#include "tls.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include <openssl/err.h>

#include "options.h"

/* RFC 9325 section 4.2. */
#define TLS_1_2_CIPHERS                                                                            \
	"ECDHE-ECDSA-AES128-GCM-SHA256:ECDHE-ECDSA-AES256-GCM-SHA384:"                                 \
	"ECDHE-RSA-AES128-GCM-SHA256:ECDHE-RSA-AES256-GCM-SHA384"

/* 112 bits: RSA keys of 2,048 bits or more, and no SHA-1 (RFC 9325 section 4.5). */
#define SECURITY_LEVEL 2

static SSL_CTX *current_context;

static const char *
first_error(void)
{
	unsigned long error = ERR_peek_error();
	const char *text = ERR_reason_error_string(error);

	if (ERR_GET_LIB(error) == ERR_LIB_SYS)
		return strerror(ERR_GET_REASON(error));
	return text != NULL ? text : "unknown TLS error";
}

/* OpenSSL's words for a file of the wrong kind ("no start line", "unsupported") help nobody. */
static bool
refuse_file(char *reason, const char *flag, const char *file, const char *content)
{
	int library = ERR_GET_LIB(ERR_peek_error());

	if (library == ERR_LIB_SYS || library == ERR_LIB_SSL)
		snprintf(reason, REASON_SIZE, "cannot use %s \"%s\": %s", flag, file, first_error());
	else
		snprintf(reason, REASON_SIZE, "cannot use %s \"%s\": it must hold %s, in PEM", flag, file,
				 content);
	return false;
}

/* Without this, OpenSSL would prompt on the terminal, even in the middle of a reload. */
static int
no_passphrase(char *buffer, int size, int writing, void *data)
{
	return -1;
}

/* The handshake still proves that the client holds the key; the registry judges the digest. */
static int
accept_any_certificate(X509_STORE_CTX *store, void *data)
{
	return 1;
}

static bool
set_protocol(SSL_CTX *context, char *reason)
{
	/* No resumption, so that each connection's certificate meets the CAs in force. */
	SSL_CTX_set_session_cache_mode(context, SSL_SESS_CACHE_OFF);
	SSL_CTX_set_num_tickets(context, 0);
	SSL_CTX_set_options(context, SSL_OP_NO_TICKET | SSL_OP_NO_RENEGOTIATION |
									 SSL_OP_NO_COMPRESSION | SSL_OP_CIPHER_SERVER_PREFERENCE);

	/* Frames carry their length, so a missing close_notify cannot truncate one unseen. */
	SSL_CTX_set_options(context, SSL_OP_IGNORE_UNEXPECTED_EOF);
	SSL_CTX_set_mode(context, SSL_MODE_RELEASE_BUFFERS | SSL_MODE_NO_AUTO_CHAIN);

	/* Return to the event loop between records that hold no data, however many come. */
	SSL_CTX_clear_mode(context, SSL_MODE_AUTO_RETRY);

	if (SSL_CTX_get_security_level(context) < SECURITY_LEVEL)
		SSL_CTX_set_security_level(context, SECURITY_LEVEL);
	if (SSL_CTX_set_min_proto_version(context, TLS1_2_VERSION) &&
		SSL_CTX_set_cipher_list(context, TLS_1_2_CIPHERS))
		return true;
	snprintf(reason, REASON_SIZE, "cannot set up TLS: %s", first_error());
	return false;
}

static bool
load_identity(SSL_CTX *context, char *reason)
{
	SSL_CTX_set_default_passwd_cb(context, no_passphrase);
	if (!SSL_CTX_use_certificate_chain_file(context, options.cert))
		return refuse_file(reason, "--cert", options.cert, "a certificate");
	if (!SSL_CTX_use_PrivateKey_file(context, options.key, SSL_FILETYPE_PEM) &&
		ERR_GET_LIB(ERR_peek_error()) != ERR_LIB_X509)
		return refuse_file(reason, "--key", options.key, "a private key without a passphrase");
	if (SSL_CTX_check_private_key(context))
		return true;
	snprintf(reason, REASON_SIZE, "--key \"%s\" does not match the first certificate in \"%s\"",
			 options.key, options.cert);
	return false;
}

static bool
load_client_policy(SSL_CTX *context, char *reason)
{
	STACK_OF(X509_NAME) *names = NULL;

	if (options.ca == NULL)
	{
		SSL_CTX_set_verify(context, SSL_VERIFY_PEER, NULL);
		SSL_CTX_set_cert_verify_callback(context, accept_any_certificate, NULL);
		return true;
	}
	if (SSL_CTX_load_verify_file(context, options.ca))
		names = SSL_load_client_CA_file(options.ca);
	if (names == NULL)
		return refuse_file(reason, "--ca", options.ca, "certificates");
	SSL_CTX_set_client_CA_list(context, names);
	SSL_CTX_set_verify(context, SSL_VERIFY_PEER | SSL_VERIFY_FAIL_IF_NO_PEER_CERT, NULL);

	/* An intermediate in the file is trusted without its root, which would admit far more. */
	X509_VERIFY_PARAM_set_flags(SSL_CTX_get0_param(context), X509_V_FLAG_PARTIAL_CHAIN);
	return true;
}

bool
tls_load(char reason[REASON_SIZE])
{
	SSL_CTX *context = checked(SSL_CTX_new(TLS_server_method()));

	ERR_clear_error();
	if (!set_protocol(context, reason) || !load_identity(context, reason) ||
		!load_client_policy(context, reason))
	{
		SSL_CTX_free(context);
		return false;
	}

	/* Open connections hold references of their own to the old one. */
	SSL_CTX_free(current_context);
	current_context = context;
	return true;
}

SSL *
tls_new(int fd)
{
	SSL *ssl = checked(SSL_new(current_context));

	if (!SSL_set_fd(ssl, fd))
		fatal("out of memory");
	SSL_set_accept_state(ssl);
	return ssl;
}

void
tls_fingerprint(const SSL *ssl, char fingerprint[FINGERPRINT_SIZE])
{
	const X509 *certificate = SSL_get0_peer_certificate(ssl);
	unsigned char digest[SHA256_DIGEST_LENGTH];

	fingerprint[0] = '\0';
	if (certificate == NULL || !X509_digest(certificate, EVP_sha256(), digest, NULL))
		return;
	for (size_t i = 0; i < sizeof(digest); i++)
		snprintf(fingerprint + 2 * i, 3, "%02x", digest[i]);
}

const char *
tls_failure(const SSL *ssl)
{
	long verdict = SSL_get_verify_result(ssl);

	if (verdict != X509_V_OK)
		return X509_verify_cert_error_string(verdict);
	if (ERR_peek_error() != 0)
		return first_error();
	return errno != 0 ? strerror(errno) : "closed by the client";
}
