#include "postgres.h"

#include "billing/batch.h"

void
billing_batch(void (*work)(void *), void *argument)
{
	work(argument);
}
