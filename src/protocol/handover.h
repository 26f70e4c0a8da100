/*
 * The frame that epp.before_command has read, kept so that epp.after_command need not parse and
 * validate it again. At most one is kept, until the transaction ends.
 */
#ifndef EPP_PROTOCOL_HANDOVER_H
#define EPP_PROTOCOL_HANDOVER_H

#include "xml/document.h"

/* Takes over the memory context in which the document was parsed from the frame. */
extern void handover_keep(Bytes frame, Document *document);

/* The document of exactly that frame, now within the current memory context; else NULL. */
extern Document *handover_take(Bytes frame);

extern void handover_drop(void);

#endif
