/*
 * Stand-ins for functions that the extension calls, put in their place by the linker's --wrap.
 *
 * AddressSanitizer sees only malloc's blocks, and palloc cuts many chunks from each. A chunk of
 * over 8 kB has a block to itself, though. So each is padded to that size and its padding is
 * poisoned, which shows both overruns and uses after a context's reset.
 */
#include "postgres.h"

#include <openssl/evp.h>
#include <sanitizer/asan_interface.h>

#include "utils/builtins.h"
#include "utils/memutils.h"

#define PADDING (ALLOCSET_SEPARATE_THRESHOLD + 1)

extern __typeof__(palloc) __wrap_palloc, __wrap_palloc0;
extern __typeof__(pstrdup) __wrap_pstrdup;
extern __typeof__(pnstrdup) __wrap_pnstrdup;
extern __typeof__(text_to_cstring) __wrap_text_to_cstring, __real_text_to_cstring;
extern __typeof__(PKCS5_PBKDF2_HMAC) __wrap_PKCS5_PBKDF2_HMAC, __real_PKCS5_PBKDF2_HMAC;

void *
__wrap_palloc(Size size)
{
	/* A size that has wrapped around must still be refused. */
	char *chunk =
		MemoryContextAlloc(CurrentMemoryContext, AllocSizeIsValid(size) ? size + PADDING : size);

	__asan_poison_memory_region(chunk + size, PADDING);
	return chunk;
}

void *
__wrap_palloc0(Size size)
{
	return memset(__wrap_palloc(size), 0, size);
}

char *
__wrap_pnstrdup(const char *string, Size limit)
{
	Size length = strnlen(string, limit);

	return memcpy(__wrap_palloc0(length + 1), string, length);
}

char *
__wrap_pstrdup(const char *string)
{
	return __wrap_pnstrdup(string, strlen(string));
}

char *
__wrap_text_to_cstring(const text *value)
{
	char *plain = __real_text_to_cstring(value);
	char *guarded = __wrap_pstrdup(plain);

	pfree(plain);
	return guarded;
}

/* One round, as a password's hash is slow by design. */
int
__wrap_PKCS5_PBKDF2_HMAC(const char *password, int length, const unsigned char *salt,
						 int salt_length, int rounds, const EVP_MD *digest, int hash_length,
						 unsigned char *hash)
{
	return __real_PKCS5_PBKDF2_HMAC(password, length, salt, salt_length, 1, digest, hash_length,
									hash);
}
