/*
 * The <panData> that tells a registrar how a pending action ended.
 */
#include "postgres.h"

#include "protocol/outcome.h"
#include "xml/schema.h"

/* The children of <paTRID> belong to EPP's own namespace. */
static void
write_transaction_id(XmlWriter *out, const char *name, const char *id)
{
	static const Namespace epp = {NULL, EPP_URI};

	if (id == NULL)
		return;
	xml_begin_in(out, &epp, name);
	xml_text(out, id);
	xml_end(out);
}

void
outcome_write(XmlWriter *out, const Namespace *space, const char *key, const Outcome *outcome)
{
	xml_begin_in(out, space, "panData");
	xml_leaf_with(out, key, outcome->id, "paResult", outcome->approved ? "1" : "0");
	xml_begin(out, "paTRID");
	write_transaction_id(out, "clTRID", outcome->cltrid);
	write_transaction_id(out, "svTRID", outcome->svtrid);
	xml_end(out);
	xml_leaf_time(out, "paDate", outcome->at);
	xml_end(out);
}
