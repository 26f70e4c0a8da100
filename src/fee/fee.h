/*
 * The registry fee extension (RFC 8748), and billing's ear for events.
 */
#ifndef EPP_FEE_FEE_H
#define EPP_FEE_FEE_H

#include "protocol/service.h"

#define FEE_URI "urn:ietf:params:xml:ns:epp:fee-1.0"

extern const Service fee_service;

#endif
