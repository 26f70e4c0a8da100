/*
 * Looking things up in the table of services, and announcing events to them.
 */
#include "postgres.h"

#include "protocol/service.h"

static const Service *const *services;

void
services_register(const Service *const *table)
{
	services = table;
}

const Service *const *
services_all(void)
{
	return services;
}

const Service *
service_named(const char *name)
{
	for_each_service(service)
	{
		if (text_is(service->name, name))
			return service;
	}
	return NULL;
}

const Mapping *
service_mapping(const char *uri)
{
	for_each_service(service)
	{
		for (const Mapping *mapping = service->mappings; mapping && mapping->object; mapping++)
		{
			if (strcmp(mapping->space.uri, uri) == 0)
				return mapping;
		}
	}
	return NULL;
}

const Extension *
service_extension(const char *uri)
{
	for_each_service(service)
	{
		for (const Extension *offered = service->extensions; offered && offered->uri; offered++)
		{
			if (strcmp(offered->uri, uri) == 0)
				return offered;
		}
	}
	return NULL;
}

const ConstraintRule *
service_rule(const char *constraint)
{
	for_each_service(service)
	{
		for (const ConstraintRule *rule = service->rules; rule && rule->constraint; rule++)
		{
			if (text_is(rule->constraint, constraint))
				return rule;
		}
	}
	return NULL;
}

const Mapping *
service_newest_mapping(const Service *service, const Command *command)
{
	for (const Mapping *mapping = service->mappings; mapping->object != NULL; mapping++)
	{
		if (command_speaks(command, mapping->space.uri))
			return mapping;
	}
	return service->mappings;
}

Event
event_new(EventKind kind, const char *object, const char *id, TimestampTz at)
{
	return (Event){
		.kind = kind,
		.object = object,
		.id = id,
		.at = at,
		.period = NO_PERIOD,
		.old_expiry = NO_TIME,
	};
}

Event
event_of_command(EventKind kind, Command *command)
{
	Event event = event_new(kind, command->mapping->object, command->id, command->now);

	event.application = command->application;
	event.registrar = command->client->id;
	event.period = command->period;
	event.command = command;
	return event;
}

void
event_announce(const Event *event)
{
	for_each_service(service)
	{
		if (service->on_event != NULL)
			service->on_event(event);
	}
}
