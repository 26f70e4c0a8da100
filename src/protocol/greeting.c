/*
 * The greeting.
 */
#include "postgres.h"

#include "policy/server.h"
#include "protocol/greeting.h"
#include "protocol/service.h"

static void
write_menu(XmlWriter *out, const Server *server)
{
	xml_begin(out, "svcMenu");
	xml_leaf(out, "version", EPP_VERSION);
	xml_leaf(out, "lang", EPP_LANGUAGE);
	for_each_service(service)
	{
		for (const Mapping *mapping = service->mappings; mapping && mapping->object; mapping++)
		{
			if (!mapping->draft || server->advertise_drafts)
				xml_leaf(out, "objURI", mapping->space.uri);
		}
	}

	xml_begin(out, "svcExtension");
	for_each_service(service)
	{
		for (const Extension *offered = service->extensions; offered && offered->uri; offered++)
			xml_leaf(out, "extURI", offered->uri);
	}
	xml_end(out);
	xml_end(out);
}

static void
write_choices(XmlWriter *out, const char *name, const char *first, const char *second)
{
	xml_begin(out, name);
	xml_empty(out, first);
	if (second != NULL)
		xml_empty(out, second);
	xml_end(out);
}

/* What holds for any domain registry: it keeps data to run the zone, and publishes some of it. */
static void
write_data_collection_policy(XmlWriter *out)
{
	xml_begin(out, "dcp");
	write_choices(out, "access", "all", NULL);
	xml_begin(out, "statement");
	write_choices(out, "purpose", "admin", "prov");
	write_choices(out, "recipient", "ours", "public");
	write_choices(out, "retention", "stated", NULL);
	xml_end(out);
	xml_end(out);
}

const char *
greeting_write(void)
{
	const Server *server = server_settings();
	XmlWriter out = {0};

	response_begin_frame(&out);
	xml_begin(&out, "greeting");
	xml_leaf(&out, "svID", server->id);
	xml_leaf_time(&out, "svDate", clock_now());
	write_menu(&out, server);
	write_data_collection_policy(&out);
	xml_end(&out);
	xml_end(&out);
	return xml_written(&out);
}
