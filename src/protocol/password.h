/*
 * Registrars' passwords, kept as slow salted hashes.
 */
#ifndef EPP_PROTOCOL_PASSWORD_H
#define EPP_PROTOCOL_PASSWORD_H

extern void password_set(const char *registrar, const char *password);

/* Takes as long for an unknown registrar, or one without a password, as for any other. */
extern bool password_matches(const char *registrar, const char *password);

#endif
