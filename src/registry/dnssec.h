/*
 * DNSSEC data (RFC 5910).
 */
#ifndef EPP_REGISTRY_DNSSEC_H
#define EPP_REGISTRY_DNSSEC_H

#include "protocol/command.h"

#define SECDNS_URI "urn:ietf:params:xml:ns:secDNS-1.1"

typedef struct Dnssec
{
	/*
	 * As a zone file has them: "DS 1 13 2 AB12" or "DNSKEY 257 3 13 base64". The key that may come
	 * with a DS record follows it as a comment: "DS 1 13 2 AB12 ; DNSKEY 257 3 13 base64".
	 */
	List *records;
	int max_sig_life; /* 0 if none was asked for */
} Dnssec;

/* Applies a command's <secDNS:create> or <secDNS:update>, if it has one. */
extern void dnssec_apply(Dnssec *dnssec, const Command *command);

/* Refuses what could not be written. */
extern void dnssec_check(const Dnssec *dnssec);

/* Writes <secDNS:infData>, if there are any records. */
extern void dnssec_write(XmlWriter *out, const Dnssec *dnssec);

/* The columns dnssec and max_sig_life. */
extern Dnssec row_dnssec(const Row *row);
extern Value val_max_sig_life(const Dnssec *dnssec);

#endif
