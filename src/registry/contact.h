/*
 * Contacts (RFC 5733).
 */
#ifndef EPP_REGISTRY_CONTACT_H
#define EPP_REGISTRY_CONTACT_H

#include "registry/object.h"
#include "registry/postal.h"

/* Exceptions to the registry's policy on disclosure (section 2.9). */
typedef struct Disclosure
{
	bool given;
	bool flag;
	List *items; /* "voice", "name:int" and so on */
} Disclosure;

typedef struct Contact
{
	Object object;
	Details details;
	Disclosure disclosure;
} Contact;

extern const ObjectKind contact_kind;

/* Refuses what a contact's <infData> could not hold. */
extern void contact_check_data(const Contact *contact);

#endif
