/*
 * Base64 between "-----BEGIN" and "-----END" lines, as in PEM (RFC 7468) and in .smd files
 * (RFC 9361, section 6.4). It needs no database.
 */
#ifndef EPP_LAUNCH_TMCH_ARMOR_H
#define EPP_LAUNCH_TMCH_ARMOR_H

#include "pg/list.h"
#include "pg/text.h"

/* The file without its byte-order mark, and converted if that is UTF-16's. */
extern Bytes armor_text(Bytes file);

/* Ignores white space. False if the rest is not base64. */
extern bool armor_decode(Bytes base64, Bytes *decoded);

/*
 * Collects the decoded contents, as Bytes, of each block with the label, and passes over all else.
 * Returns NULL, or what is wrong with one of those blocks.
 */
extern const char *armor_blocks(Bytes text, const char *label, List **blocks);

#endif
