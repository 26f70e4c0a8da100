/*
 * The launch namespace, and the <launch:phase> that most of its elements begin with.
 */
#include "postgres.h"

#include "launch/elements.h"
#include "pg/refusal.h"
#include "pg/text.h"

const Namespace launch_namespace = {"launch", LAUNCH_URI};

PhaseName
phase_read(const Element *parent)
{
	const Element *element = xml_child(parent, "phase");
	const char *subphase = xml_attribute(element, "name");

	if (element == NULL)
		refuse(EPP_PARAMETER_MISSING, "this form of <launch:%s> needs a phase", xml_name(parent));
	return (PhaseName){xml_token(element), text_is(subphase, "") ? NULL : subphase};
}

void
phase_write(XmlWriter *out, PhaseName name)
{
	xml_leaf_with(out, "phase", name.phase, "name", name.subphase);
}
