/*
 * Random identifiers. They need no write, so a standby can make them. Under epp_ext.id_seed they
 * follow a fixed series, so never take a salt from here.
 */
#ifndef EPP_PG_IDS_H
#define EPP_PG_IDS_H

extern void ids_define_settings(void);

/* A version 4 UUID, as text. */
extern char *id_new_uuid(void);

/* An svTRID: unique, but not unguessable. */
extern char *id_new_transaction(void);

#endif
