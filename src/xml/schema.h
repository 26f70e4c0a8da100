/*
 * The schemas that are compiled into the library. schemas/all.xsd lists their namespaces.
 */
#ifndef EPP_XML_SCHEMA_H
#define EPP_XML_SCHEMA_H

#include "pg/list.h"

#define EPP_URI "urn:ietf:params:xml:ns:epp-1.0"
#define DOMAIN_URI "urn:ietf:params:xml:ns:domain-1.0"
#define HOST_URI "urn:ietf:params:xml:ns:host-1.0"
#define CONTACT_URI "urn:ietf:params:xml:ns:contact-1.0"

/* The conventional prefix of a namespace that has a schema here, else NULL. */
extern const char *schema_prefix(const char *uri);

/* All of them, as Namespace. */
extern const List *schema_namespaces(void);

#endif
