/*
 * RFC 8748, sections 3.2 and 3.4: currencies, fees and credits.
 */
#include "postgres.h"

#include "utils/fmgrprotos.h"

#include "fee/elements.h"
#include "fee/fee.h"

/* XML Schema sets a decimal no limit. */
#define MAX_AMOUNT_CHARACTERS 100

static const Namespace fee_namespace = {"fee", FEE_URI};

Numeric
fee_read_amount(const Element *element)
{
	char *text = xml_token(element);

	if (strlen(text) > MAX_AMOUNT_CHARACTERS)
		refuse(EPP_VALUE_RANGE, "an amount may have at most %d characters", MAX_AMOUNT_CHARACTERS);

	/* Some versions of libxml2 take a lone sign or point for a decimal. */
	if (strpbrk(text, "0123456789") == NULL)
		refuse(EPP_SYNTAX_ERROR, "\"%s\" is not an amount", text);
	return DatumGetNumeric(DirectFunctionCall3(numeric_in, CStringGetDatum(text),
											   ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1)));
}

void
fee_require_currency(const Element *parent, const Registrar *registrar)
{
	const char *currency = xml_child_token(parent, "currency");

	if (currency != NULL && strcmp(currency, registrar->currency) != 0)
		refuse(EPP_VALUE_RANGE, "this account is kept in %s, not %s", registrar->currency,
			   currency);
}

void
fee_begin_data(XmlWriter *out, const char *name, const Registrar *registrar)
{
	xml_begin_in(out, &fee_namespace, name);
	xml_leaf(out, "currency", registrar->currency);
}

static void
begin_described(XmlWriter *out, const char *name, const Fee *fee)
{
	xml_begin(out, name);
	if (fee->description != NULL)
	{
		xml_attr(out, "description", fee->description);
		xml_attr(out, "lang", fee->lang);
	}
}

void
fee_write_fees(XmlWriter *out, const List *fees, const Interval *grace)
{
	for_each_item(const Fee, fee, fees)
	{
		begin_described(out, "fee", fee);
		xml_attr_bool(out, "refundable", fee->refundable);
		if (fee->refundable && grace != NULL)
			xml_attr(out, "grace-period", interval_format(grace));
		if (fee->delayed)
			xml_attr(out, "applied", "delayed");
		xml_text(out, fee->amount.text);
		xml_end(out);
	}
}

void
fee_write_credits(XmlWriter *out, const List *credits)
{
	for_each_item(const Fee, credit, credits)
	{
		begin_described(out, "credit", credit);
		xml_text(out, credit->amount.text);
		xml_end(out);
	}
}
