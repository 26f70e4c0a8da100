/*
 * The greeting (RFC 5730, section 2.4).
 */
#ifndef EPP_PROTOCOL_GREETING_H
#define EPP_PROTOCOL_GREETING_H

#define EPP_VERSION "1.0"
#define EPP_LANGUAGE "en"

extern const char *greeting_write(void);

#endif
