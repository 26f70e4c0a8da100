/*
 * A response (RFC 5730, section 2.6) as handlers and hooks fill it in.
 */
#ifndef EPP_PROTOCOL_RESPONSE_H
#define EPP_PROTOCOL_RESPONSE_H

#include "pg/refusal.h"
#include "xml/writer.h"

/* <msgQ>, which is written if count is not 0. */
typedef struct QueueState
{
	int64 count;
	int64 id;
	TimestampTz queued_at;
	const char *message;
} QueueState;

typedef struct Response
{
	ResultCode code; /* EPP_OK unless a step sets another */
	const char *reason;
	const char *cltrid;
	const char *svtrid;
	QueueState queue;
	XmlWriter data;      /* the contents of <resData> */
	XmlWriter extension; /* the contents of <extension> */
	XmlWriter unhandled; /* the <extValue> elements of RFC 9038 */
} Response;

/* Whether it can stand as a clTRID or svTRID. */
extern bool is_transaction_id(const char *id);

/* Drops all but the transaction ids, and sets an error. */
extern void response_fail(Response *response, ResultCode code, const char *reason);

/* Begins a frame with the XML declaration, and opens <epp>. */
extern void response_begin_frame(XmlWriter *out);

extern const char *response_write(const Response *response);

/*
 * The elements of an xml value from SQL, made fit for <resData> or <extension>. Raises a class 22
 * error, which names the argument, if they would make a response invalid.
 */
extern const char *response_checked_xml(const char *xml, const char *argument);

#endif
