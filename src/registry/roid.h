/*
 * Repository object identifiers (RFC 5730, section 2.8).
 */
#ifndef EPP_REGISTRY_ROID_H
#define EPP_REGISTRY_ROID_H

/* Such as D42-EPP. The letter tells the kind: D, H, C, O (organization) or A (application). */
extern char *roid_new(char letter);

extern bool roid_is_valid(const char *roid);

#endif
