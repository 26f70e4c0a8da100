/*
 * What domains, hosts and contacts have in common. Each of their structs begins with an Object.
 */
#ifndef EPP_REGISTRY_OBJECT_H
#define EPP_REGISTRY_OBJECT_H

#include "pg/query.h"
#include "protocol/event.h"

/* The latest transfer that was requested. Without a status there has been none. */
typedef struct Transfer
{
	const char *status;
	const char *gaining;
	const char *losing;
	TimestampTz requested_at;
	TimestampTz action_at; /* when it ended, or when it will be approved if nobody answers */

	/* Of a domain: what it adds, and the expiry that results. */
	Period period;
	TimestampTz expires_at;
} Transfer;

typedef struct Object
{
	const struct ObjectKind *kind;
	const char *id;
	const char *roid;
	const char *registrar;
	List *statuses;
	List *notes;
	const char *created_by;
	TimestampTz created_at;
	const char *updated_by;
	TimestampTz updated_at;
	TimestampTz transferred_at;

	/* A host has neither: it moves with its domain. */
	const bytea *auth_hash;
	Transfer transfer;
} Object;

typedef struct ObjectKind
{
	const char *name;
	const char *key; /* both the element and the column: "name" or "id" */
	Namespace space;
	char roid_letter;
	const char *const *statuses; /* those that can be stored, and then NULL */
	int max_statuses;            /* the schema's limit, less one for a derived status */
	bool transferable;

	/* Reads a row; the lock is the one that an update of it needs. */
	Row *(*select)(const char *id, bool lock);
	Object *(*of_row)(const Row *row);

	/* Writes the sponsor's view, for a poll message. */
	void (*describe)(const Object *object, XmlWriter *data, XmlWriter *extension);

	/* The rest is for the transferable ones, and the last two may be NULL. */
	void (*save)(const Object *object);

	/* Refuses a request, or completes its Transfer, which has a contact's wait. */
	void (*plan_transfer)(Object *object, const Command *command);

	/* Does what else an approval does, before the object is saved and the event announced. */
	void (*complete_transfer)(Object *object, Event *event);
} ObjectKind;

/* In the order of their values, these are the first columns that a statement writes. */
#define OBJECT_COLUMNS "registrar, statuses, status_notes, updated_by, updated_at, transferred_at"
#define OBJECT_VALUES(object)                                                                      \
	val_text((object)->registrar), val_texts((object)->statuses), val_texts((object)->notes),      \
		val_text((object)->updated_by), val_time((object)->updated_at),                            \
		val_time((object)->transferred_at)

#define TRANSFER_COLUMNS                                                                           \
	"auth_hash, transfer_status, transfer_to, transfer_from, transfer_requested_at, "              \
	"transfer_action_at"
#define TRANSFER_VALUES(object)                                                                    \
	val_pointer(BYTEAOID, (object)->auth_hash), val_text((object)->transfer.status),               \
		val_text((object)->transfer.gaining), val_text((object)->transfer.losing),                 \
		val_time((object)->transfer.requested_at), val_time((object)->transfer.action_at)

/* An object that is not stored yet, and has no ROID. */
extern Object object_new(const ObjectKind *kind, const char *id, const char *registrar,
						 TimestampTz at);
extern Object row_object(const Row *row, const ObjectKind *kind);

/* The command's object. These refuse an absent one with 2303, and the last another's with 2201. */
extern Object *object_find(const ObjectKind *kind, const Command *command);
extern Object *object_lock(const ObjectKind *kind, const Command *command);
extern Object *object_lock_own(const ObjectKind *kind, const Command *command);

static inline bool
object_is_sponsored(const Object *object, const Command *command)
{
	return strcmp(object->registrar, command->client_id) == 0;
}

extern void object_require_sponsor(const Object *object, const Command *command);

/* Takes the number of rows that an INSERT ... ON CONFLICT DO NOTHING made; 0 is refused. */
extern void object_require_new(const Object *object, uint64 inserted);

/* Denies each Check whose id is in a table of schema epp, given its primary key. */
extern void objects_check(Command *command, const char *index);

/* The elements in an update's <add>, <rem> and <chg>, and its extensions but the offer of a fee. */
extern int update_count_changes(const Command *command);

/* Refuses an update that has none (section 3.2.5 of RFC 5731 to 5733). */
extern void update_require_change(const Command *command);

/* Notes who changed it, and when. */
extern void object_touch(Object *object, const Command *command);

extern void object_announce(EventKind kind, Command *command);
extern Event object_event(EventKind kind, const Object *object, TimestampTz at);

/* Opens <infData>, and writes the key and the ROID. */
extern void object_begin_info(XmlWriter *out, const Object *object);

/* Writes from <clID> to <authInfo>. `expires_at` is a domain's. */
extern void object_write_history(XmlWriter *out, const Object *object, TimestampTz expires_at,
								 bool for_sponsor);

extern void object_answer_create(Command *command, const Object *object, TimestampTz expires_at);

#endif
