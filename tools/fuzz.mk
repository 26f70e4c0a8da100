# "make fuzz", and the library that it runs: the extension under AddressSanitizer and UBSan, linked
# with libFuzzer and test/fuzz/*.c. Make exports TARGET, TIME, RUNS and INPUT.

.PHONY: fuzz install-sanitized

fuzz:
	@tools/install-packages fuzz
	@tools/fuzz.py --target "$$TARGET" --time "$${TIME:-60}" --runs "$${RUNS:-0}" --input "$$INPUT"

FUZZ_BUILD = fuzzing/build
FUZZ_OBJS = $(patsubst %.c,$(FUZZ_BUILD)/%.o,$(SOURCES) $(call find_files,test/fuzz/*.c))
FUZZ_CFLAGS = -O1 -gline-tables-only -fPIC -fno-omit-frame-pointer -fno-strict-aliasing \
	-Wno-ignored-attributes -MMD -MP
SANITIZERS = -fsanitize=address,undefined -fno-sanitize-recover=all -shared-libsan

# test/fuzz/wrappers.c stands in for these.
FUZZ_WRAPPED = palloc palloc0 pstrdup pnstrdup text_to_cstring PKCS5_PBKDF2_HMAC

# Only the extension's own coverage guides the fuzzer.
$(FUZZ_BUILD)/src/%.o: FUZZ_CFLAGS += $(SANITIZERS) -fsanitize=fuzzer-no-link
$(FUZZ_BUILD)/src/xml/schema.o: src/xml/schema_files.inc

$(FUZZ_BUILD)/%.o: %.c
	@mkdir -p $(@D)
	clang $(FUZZ_CFLAGS) $(CPPFLAGS) -c -o $@ $<

$(FUZZ_BUILD)/$(EXTENSION).so: $(FUZZ_OBJS)
	clang -shared $(SANITIZERS) -o $@ $^ $(FUZZ_WRAPPED:%=-Wl,--wrap=%) $(SHLIB_LINK) \
		'$(LIBFUZZER)' -lstdc++ -lm

# An empty library that starts AddressSanitizer before any other library's constructor runs. Started
# from within p11-kit's, which the server links, it corrupts a lock of libc's and the server hangs.
$(FUZZ_BUILD)/asan_first.so:
	@mkdir -p $(@D)
	clang -shared -fPIC $(SANITIZERS) -Wl,-z,initfirst -o $@ -x c /dev/null

# tools/fuzz.py calls this, and sets LIBFUZZER.
install-sanitized: $(FUZZ_BUILD)/$(EXTENSION).so $(FUZZ_BUILD)/asan_first.so $(DATA_built)
	$(MKDIR_P) '$(DESTDIR)$(pkglibdir)' '$(DESTDIR)$(datadir)/extension'
	$(INSTALL_SHLIB) $(filter %.so,$^) '$(DESTDIR)$(pkglibdir)/'
	$(INSTALL_DATA) $(EXTENSION).control $(DATA_built) '$(DESTDIR)$(datadir)/extension/'

EXTRA_CLEAN += $(FUZZ_BUILD)

-include $(FUZZ_OBJS:.o=.d)
