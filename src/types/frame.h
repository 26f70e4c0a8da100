/*
 * epp.frame: a schema-valid EPP document, stored as UTF-8 text.
 */
#ifndef EPP_TYPES_FRAME_H
#define EPP_TYPES_FRAME_H

#include "fmgr.h"

#include "xml/document.h"
#include "xml/schema.h"

#define FRAME_ROOT_RULE "The root must be <epp> in the namespace " EPP_URI "."

/* Parses and validates a document whose root must be <epp>. See its faults. */
extern Document *frame_check(Bytes source, int options);

/*
 * The root of the argument of a function that reads a frame. One C function serves the epp.frame
 * and the text signature: text may hold slips and a registry's own extensions, and raises a class
 * 22 error if it is otherwise invalid.
 */
extern const Element *frame_argument(FunctionCallInfo fcinfo, int number);

/* The parts of a command or response. Each is NULL where the frame has none. */
extern const Element *frame_verb(const Element *root);   /* <create>, <poll> and so on */
extern const Element *frame_object(const Element *root); /* in the verb, or first in <resData> */
extern const Element *frame_extensions(const Element *root);

/*
 * The element of a namespace wherever it stands: as the object, as an extension, or wrapped as
 * RFC 9038 says.
 */
extern const Element *frame_find(const Element *root, const char *uri);

/* The code of a response's first result, else 0. */
extern int frame_result_code(const Element *root);

#endif
