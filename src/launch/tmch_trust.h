/*
 * The CAs of epp.tmch_ca, which alone can vouch for a validator.
 */
#ifndef EPP_LAUNCH_TMCH_TRUST_H
#define EPP_LAUNCH_TMCH_TRUST_H

#include "launch/tmch_x509.h"

/*
 * Why a validator's certificate is not trusted at a time, or NULL if it is: checks 2 to 4 of
 * RFC 9361, section 5.2.2.
 */
extern const char *trust_verify(X509 *certificate, TimestampTz at);

#endif
