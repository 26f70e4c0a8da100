/*
 * The elements that the commands and responses of RFC 8748 share.
 */
#ifndef EPP_FEE_ELEMENTS_H
#define EPP_FEE_ELEMENTS_H

#include "billing/quote.h"

/* The value of a <fee:fee> or <fee:credit>. */
extern Numeric fee_read_amount(const Element *element);

/* Refuses a <fee:currency> child that is not the registrar's (section 3.2). */
extern void fee_require_currency(const Element *parent, const Registrar *registrar);

/* Opens an element of <extension> and writes its <fee:currency>. */
extern void fee_begin_data(XmlWriter *out, const char *name, const Registrar *registrar);

/* Lists of Fee. The refundable ones carry the grace period, if there is one. */
extern void fee_write_fees(XmlWriter *out, const List *fees, const Interval *grace);
extern void fee_write_credits(XmlWriter *out, const List *credits);

#endif
