/*
 * Authorization information, which is kept only as a salted hash (RFC 9154).
 */
#ifndef EPP_REGISTRY_AUTH_INFO_H
#define EPP_REGISTRY_AUTH_INFO_H

#include "registry/object.h"

#define SECURE_AUTH_INFO_URI "urn:ietf:params:xml:ns:epp:secure-authinfo-transfer-1.0"

/* Applies the <authInfo> of a <create> or <chg>, if it has one. An empty one unsets the hash. */
extern void auth_info_apply(const bytea **hash, const Element *parent);

/* Whether the command has an <authInfo>. A wrong one is refused with 2202. */
extern bool auth_info_verify(const Object *object, const Command *command);

/* Whether an <info> may show all. A wrong password is refused, even the sponsor's. */
extern bool auth_info_admits(const Object *object, const Command *command);

extern bool auth_hash_is_valid(const bytea *hash);

#endif
