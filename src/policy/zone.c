/*
 * Zones and their launch phases. They are cached all together, since a check also asks about zones
 * that do not exist.
 */
#include "postgres.h"

#include "pg/cache.h"
#include "pg/query.h"
#include "pg/text.h"
#include "policy/zone.h"
#include "types/domain_name.h"

#define DEFAULT_MAX_YEARS 10

static List *
read_periods(const Row *row)
{
	Datum *periods;
	int count = row_elements(row, "periods", &periods);
	List *months = NIL;

	for (int i = 0; i < count; i++)
		months = lappend_int(months, period_months(period_of_datum(periods[i])));
	for (int years = 1; count == 0 && years <= DEFAULT_MAX_YEARS; years++)
		months = lappend_int(months, years * MONTHS_PER_YEAR);
	return months;
}

static ContactModel
read_contact_model(const char *model)
{
	if (text_is(model, "required"))
		return CONTACTS_REQUIRED;
	return text_is(model, "none") ? CONTACTS_NONE : CONTACTS_OPTIONAL;
}

static Zone *
read_zone(const Row *row)
{
	static Phase open = {.phase = "open", .during = {DT_NOBEGIN, DT_NOEND}};
	Zone *zone = palloc(sizeof(Zone));

	*zone = (Zone){
		.name = row_text(row, "name"),
		.external = row_bool(row, "external"),
		.periods = read_periods(row),
		.default_period = row_period(row, "default_period"),
		.max_term = row_period(row, "max_term"),
		.contacts = read_contact_model(row_text(row, "contacts")),
		.key_data = text_is(row_text(row, "dnssec"), "key"),
		.add_grace = row_interval(row, "add_grace"),
		.renew_grace = row_interval(row, "renew_grace"),
		.auto_renew_grace = row_interval(row, "auto_renew_grace"),
		.transfer_grace = row_interval(row, "transfer_grace"),
		.transfer_wait = row_interval(row, "transfer_wait"),
		.transfer_lock = row_interval(row, "transfer_lock"),
		.redemption = row_interval(row, "redemption"),
		.restore_wait = row_interval(row, "restore_wait"),
		.pending_delete = row_interval(row, "pending_delete"),
		.notice_window = row_interval(row, "notice_window"),
		.phases = list_make1(&open),
	};
	return zone;
}

static Phase *
read_phase(const Row *row)
{
	Phase *phase = palloc(sizeof(Phase));

	*phase = (Phase){
		.phase = row_text(row, "phase"),
		.subphase = row_text(row, "subphase"),
		.during = row_during(row, "during"),
		.applications = row_bool(row, "applications"),
		.review = row_bool(row, "review"),
		.claims = row_bool(row, "claims"),
		.mark_models = row_texts(row, "mark_models"),
	};
	if (row_is_null(row, "claims"))
		phase->claims = text_is(phase->phase, "claims");
	if (row_is_null(row, "mark_models") && text_is(phase->phase, "sunrise"))
		phase->mark_models = list_make1("signed");
	return phase;
}

/* One query, so that a zone is never seen without the phases that were committed with it. */
static void *
load_zones(const char *key)
{
	List *rows =
		sql_latest_rows("SELECT * FROM epp.zone z LEFT JOIN epp.phase p ON p.zone = z.name "
						"ORDER BY z.name, p.during, p.phase, p.subphase");
	List **zones = palloc0(sizeof(List *));
	Zone *zone = NULL;

	for_each_row(row, rows)
	{
		if (zone == NULL || !text_is(zone->name, row_text(row, "name")))
		{
			zone = read_zone(row);
			*zones = lappend(*zones, zone);
		}
		if (!row_is_null(row, "phase"))
		{
			zone->phases = lappend(zone->has_phase_rows ? zone->phases : NIL, read_phase(row));
			zone->has_phase_rows = true;
		}
	}
	return zones;
}

/* In the order of their names. */
static const List *
zones_all(void)
{
	static Cache cache = {.tables = {"epp.zone", "epp.phase"}, .load = load_zones};

	return *(List *const *) cache_get(&cache, "");
}

static int
compare_with_zone(const void *name, const void *cell)
{
	return strcmp(name, ((const Zone *) lfirst((const ListCell *) cell))->name);
}

static const Zone *
find_zone(const List *zones, const char *name)
{
	if (zones == NIL || name == NULL)
		return NULL;

	const ListCell *cell =
		bsearch(name, list_head(zones), list_length(zones), sizeof(ListCell), compare_with_zone);
	return cell != NULL ? lfirst(cell) : NULL;
}

const Zone *
zone_named(const char *name)
{
	return find_zone(zones_all(), name);
}

const Zone *
zone_above(const char *name)
{
	const List *zones = zones_all();
	const Zone *zone = NULL;

	for (; name != NULL && zone == NULL; name = name_parent(name))
		zone = find_zone(zones, name);
	return zone;
}

const Zone *
zone_of_domain(const char *name)
{
	const List *zones = zones_all();

	return find_zone(zones, name) == NULL ? find_zone(zones, name_parent(name)) : NULL;
}

bool
zone_offers(const Zone *zone, Period period)
{
	return list_member_int(zone->periods, period_months(period));
}
