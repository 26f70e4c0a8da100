/*
 * The IP addresses of hosts.
 */
#include "postgres.h"

#include <arpa/inet.h>

#include "utils/inet.h"

#include "pg/compat.h"
#include "pg/refusal.h"
#include "pg/text.h"
#include "registry/address.h"

#define MAX_ADDRESSES 100

static int
family_of(const char *address)
{
	return strchr(address, ':') != NULL ? AF_INET6 : AF_INET;
}

static char *
format_address(int family, const void *bytes)
{
	char text[INET6_ADDRSTRLEN];

	if (inet_ntop(family, bytes, text, sizeof(text)) == NULL)
		elog(ERROR, "could not format an address: %m");
	return pstrdup(text);
}

char *
address_parse(const char *text)
{
	int family = family_of(text);
	struct in6_addr bytes;

	return inet_pton(family, text, &bytes) == 1 ? format_address(family, &bytes) : NULL;
}

static char *
read_address(const Element *element)
{
	const char *text = xml_token(element);
	int family = text_is(xml_attribute(element, "ip"), "v6") ? AF_INET6 : AF_INET;
	char *address = address_parse(text);

	if (address == NULL || family_of(text) != family)
		refuse(EPP_VALUE_SYNTAX, "\"%s\" is not an %s address", text,
			   family == AF_INET6 ? "IPv6" : "IPv4");
	return address;
}

static void
check_room(const List *addresses, const char *address)
{
	if (list_has_string(addresses, address))
		refuse(EPP_POLICY_ERROR, "address %s is already present", address);
	if (list_length(addresses) >= MAX_ADDRESSES)
		refuse(EPP_POLICY_ERROR, "a host can have at most %d addresses", MAX_ADDRESSES);
}

List *
addresses_with(List *addresses, const Element *parent)
{
	for_each_child(element, parent, "addr")
	{
		char *address = read_address(element);

		check_room(addresses, address);
		addresses = lappend(addresses, address);
	}
	return addresses;
}

List *
addresses_without(List *addresses, const Element *parent)
{
	for_each_child(element, parent, "addr")
	{
		const char *address = read_address(element);

		if (!list_has_string(addresses, address))
			refuse(EPP_POLICY_ERROR, "address %s is not present, so it cannot be removed", address);
		addresses = list_without_string(addresses, address);
	}
	return addresses;
}

/* Neither unspecified, loopback, link-local, multicast, reserved nor mapped (RFC 6890). */
static bool
is_reachable(const char *address)
{
	struct in6_addr v6;
	uint8 v4[4];

	if (inet_pton(AF_INET, address, v4) == 1)
		return v4[0] != 0 && v4[0] != 127 && v4[0] < 224 && !(v4[0] == 169 && v4[1] == 254);
	return inet_pton(AF_INET6, address, &v6) == 1 && !IN6_IS_ADDR_UNSPECIFIED(&v6) &&
		   !IN6_IS_ADDR_LOOPBACK(&v6) && !IN6_IS_ADDR_LINKLOCAL(&v6) &&
		   !IN6_IS_ADDR_MULTICAST(&v6) && !IN6_IS_ADDR_V4MAPPED(&v6) && !IN6_IS_ADDR_V4COMPAT(&v6);
}

void
addresses_check(const List *addresses)
{
	List *seen = NIL;

	for_each_item(char, address, addresses)
	{
		if (!is_reachable(address))
			refuse(EPP_POLICY_ERROR, "%s cannot be the address of a name server", address);
		check_room(seen, address);
		seen = lappend(seen, address);
	}
}

void
addresses_write(XmlWriter *out, const List *addresses)
{
	for_each_item(const char, address, addresses)
		xml_leaf_with(out, "addr", address, "ip", family_of(address) == AF_INET6 ? "v6" : "v4");
}

List *
row_addresses(const Row *row, const char *column)
{
	Datum *elements;
	int count = row_elements(row, column, &elements);
	List *addresses = NIL;

	for (int i = 0; i < count; i++)
	{
		inet *value = DatumGetInetPP(elements[i]);
		int family = ip_family(value) == PGSQL_AF_INET ? AF_INET : AF_INET6;
		char *address = format_address(family, ip_addr(value));

		if (ip_bits(value) != ip_maxbits(value))
			address = psprintf("%s/%d", address, ip_bits(value));
		addresses = lappend(addresses, address);
	}
	return addresses;
}
