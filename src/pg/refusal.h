/*
 * Refusals: errors that carry an EPP result code.
 *
 * A refusal is an ordinary SQL error whose SQLSTATE spells the code: 2306 is 22X36, and 2302 is
 * 23X32. So one call serves a handler, where the pipeline turns it into a response, and a trigger
 * or function, where an operator's SQL gets a class 22 or 23 error.
 */
#ifndef EPP_PG_REFUSAL_H
#define EPP_PG_REFUSAL_H

/* RFC 5730, section 3 */
typedef enum ResultCode
{
	EPP_OK = 1000,
	EPP_OK_PENDING = 1001,
	EPP_OK_NO_MESSAGES = 1300,
	EPP_OK_MESSAGE = 1301,
	EPP_OK_ENDING = 1500,
	EPP_UNKNOWN_COMMAND = 2000,
	EPP_SYNTAX_ERROR = 2001,
	EPP_USE_ERROR = 2002,
	EPP_PARAMETER_MISSING = 2003,
	EPP_VALUE_RANGE = 2004,
	EPP_VALUE_SYNTAX = 2005,
	EPP_UNIMPLEMENTED_VERSION = 2100,
	EPP_UNIMPLEMENTED_COMMAND = 2101,
	EPP_UNIMPLEMENTED_OPTION = 2102,
	EPP_UNIMPLEMENTED_EXTENSION = 2103,
	EPP_BILLING_FAILURE = 2104,
	EPP_NOT_RENEWABLE = 2105,
	EPP_NOT_TRANSFERABLE = 2106,
	EPP_AUTHENTICATION_ERROR = 2200,
	EPP_AUTHORIZATION_ERROR = 2201,
	EPP_INVALID_AUTHINFO = 2202,
	EPP_PENDING_TRANSFER = 2300,
	EPP_NOT_PENDING_TRANSFER = 2301,
	EPP_EXISTS = 2302,
	EPP_DOES_NOT_EXIST = 2303,
	EPP_STATUS_PROHIBITS = 2304,
	EPP_ASSOCIATION_PROHIBITS = 2305,
	EPP_POLICY_ERROR = 2306,
	EPP_UNIMPLEMENTED_OBJECT = 2307,
	EPP_DATA_POLICY = 2308,
	EPP_FAILED = 2400,
	EPP_FAILED_CLOSING = 2500,
	EPP_AUTHENTICATION_CLOSING = 2501,
	EPP_SESSION_LIMIT = 2502
} ResultCode;

/* The standard message of a code, or NULL if RFC 5730 has no such code. */
extern const char *result_message(int code);

extern int refusal_sqlstate(ResultCode code);

/* The code that an SQLSTATE spells, or 0 if it is no refusal's. */
extern int refusal_code(int sqlstate);

/* The reason reaches the registrar, so it names the value at fault and never a secret. */
#define refuse(code, ...) ereport(ERROR, errcode(refusal_sqlstate(code)), errmsg(__VA_ARGS__))

/*
 * Runs work in a subtransaction. Returns NULL, or its error once its changes are undone. A cancel,
 * lock timeout, deadlock or serialization failure is raised again, for the caller to retry.
 */
extern ErrorData *attempt(void (*work)(void *), void *argument);

#endif
