/*
 * The XML signature that is a child of a validated document's root, and signs that root.
 *
 * It is held to RSA, SHA-2 and exclusive canonicalisation, and may refer only to its own document.
 * Whom to trust is the caller's decision: no key is ever taken from the signature.
 */
#ifndef EPP_XML_SIGNATURE_H
#define EPP_XML_SIGNATURE_H

#include <openssl/evp.h>

#include "xml/document.h"

/* The certificates in its KeyInfo, as base64 strings. */
extern List *signature_certificates(const Document *document);

/*
 * Returns why the signature does not hold under the key, or else NULL and the content: the root,
 * parsed anew from the very bytes that were signed. It has no comments and no signature.
 */
extern const char *signature_verify(const Document *document, EVP_PKEY *key,
									const Element **content);

#endif
