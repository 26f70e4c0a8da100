/*
 * The one document that is kept between the halves of the pipeline.
 */
#include "postgres.h"

#include "utils/memutils.h"

#include "protocol/handover.h"

typedef struct Kept
{
	MemoryContextCallback on_free;
	Document *document;
	size_t length;
	char frame[FLEXIBLE_ARRAY_MEMBER];
} Kept;

static Kept *kept;

static void
forget(void *freed)
{
	if (kept == freed)
		kept = NULL;
}

void
handover_drop(void)
{
	if (kept != NULL)
		MemoryContextDelete(GetMemoryChunkContext(kept));
}

void
handover_keep(Bytes frame, Document *document)
{
	MemoryContext memory = GetMemoryChunkContext(document);
	Kept *newest = MemoryContextAlloc(memory, sizeof(Kept) + frame.length);

	*newest = (Kept){{.func = forget, .arg = newest}, document, frame.length};
	memcpy(newest->frame, frame.data, frame.length);
	document->text = (Bytes){0}; /* it lay in the caller's argument */

	handover_drop();
	MemoryContextRegisterResetCallback(memory, &newest->on_free);
	MemoryContextSetParent(memory, TopTransactionContext);
	kept = newest;
}

Document *
handover_take(Bytes frame)
{
	if (kept == NULL || kept->length != frame.length ||
		memcmp(kept->frame, frame.data, frame.length) != 0)
		return NULL;

	Document *document = kept->document;

	MemoryContextSetParent(GetMemoryChunkContext(kept), CurrentMemoryContext);
	kept = NULL;
	return document;
}
