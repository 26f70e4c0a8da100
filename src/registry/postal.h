/*
 * Postal addresses, telephone numbers and email, as contacts (RFC 5733) and organizations
 * (RFC 8543) have them. Elements are read by local name and written in the open namespace.
 */
#ifndef EPP_REGISTRY_POSTAL_H
#define EPP_REGISTRY_POSTAL_H

#include "pg/row.h"
#include "xml/reader.h"
#include "xml/writer.h"

/* epp.postal_info. Without a city it has no address. */
typedef struct Postal
{
	const char *name;
	const char *org;
	List *street;
	const char *city;
	const char *sp;
	const char *pc;
	const char *cc;
} Postal;

typedef struct Phone
{
	const char *number;
	const char *extension;
} Phone;

/* All zeroes is none of them. */
typedef struct Details
{
	Postal *postal_int;
	Postal *postal_loc;
	Phone voice;
	Phone fax;
	const char *email;
} Details;

/* What a <postalInfo> does to the stored form of its type. Either way it keeps an absent name. */
typedef enum PostalChange
{
	POSTAL_MERGE,  /* a contact's keeps what it does not name */
	POSTAL_REPLACE /* an organization's does not, and an empty one removes the form */
} PostalChange;

/*
 * Applies the postalInfo, voice, fax and email in a <create> or a <chg>, which may be NULL, and
 * checks the result. An empty org, voice or fax removes it.
 */
extern void details_apply(Details *details, const Element *parent, PostalChange change);

/* Refuses what the RFCs or the schemas do. For triggers. */
extern void details_check(const Details *details);

/* Writes postalInfo, voice, fax and email. An organization's schema has no <org>: leave it NULL. */
extern void details_write(XmlWriter *out, const Details *details);

/* A table keeps them in these seven columns: two of epp.postal_info, and five of text. */
#define DETAILS_COLUMNS "postal_int, postal_loc, voice, voice_ext, fax, fax_ext, email"
#define DETAILS_VALUES(details)                                                                    \
	val_postal((details)->postal_int), val_postal((details)->postal_loc),                          \
		val_text((details)->voice.number), val_text((details)->voice.extension),                   \
		val_text((details)->fax.number), val_text((details)->fax.extension),                       \
		val_text((details)->email)

extern Details row_details(const Row *row);
extern Value val_postal(const Postal *postal);

#endif
