/*
 * The launch namespace, and the <launch:phase> that most of its elements begin with.
 */
#ifndef EPP_LAUNCH_ELEMENTS_H
#define EPP_LAUNCH_ELEMENTS_H

#include "policy/phase.h"
#include "xml/reader.h"
#include "xml/writer.h"

#define LAUNCH_URI "urn:ietf:params:xml:ns:launch-1.0"

extern const Namespace launch_namespace;

/* The phase of a launch element. Refuses its absence with 2003. */
extern PhaseName phase_read(const Element *parent);
extern void phase_write(XmlWriter *out, PhaseName name);

#endif
