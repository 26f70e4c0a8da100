# Commands for trying and developing the extension; docs/development.md describes them.
# Make exports ONLY, FRAME, CLIENT and PORT; recipes read them there so that any value is safe.

export PG_CONFIG

.PHONY: demo sandbox serve test bench lint

demo:
	@[ -z "$$FRAME" ] || { [ -r "$$FRAME" ] && [ ! -d "$$FRAME" ]; } || \
		{ echo "FRAME: \"$$FRAME\" is not a readable file" >&2; exit 2; }
	@tools/install-packages
	@echo "Building the extension and starting a throwaway cluster..." >&2
	@tools/cluster.py tools/demo $(if $(value FRAME),answer "$$FRAME" "$$CLIENT",scenes)

sandbox:
	@tools/install-packages
	@echo "Building the extension and starting a throwaway cluster..." >&2
	@tools/cluster.py tools/demo sandbox

serve:
	@tools/install-packages serve
	@echo "Building the extension and starting a throwaway cluster..." >&2
	@tools/gateway.py "$$PORT"

test:
	@tools/install-packages test
	@tools/run_tests.py "$$ONLY"

bench:
	@tools/install-packages test
	@test/bench/run "$$ONLY"

lint:
	@tools/install-packages lint
	@tools/lint "$$ONLY"

# One C file, for tools/lint. It is compiled in full because some warnings need the optimiser.
LINT_CPPFLAGS = $(CPPFLAGS) $(if $(filter src/gateway/%,$<),$(GATEWAY_CPPFLAGS))

lint/%.c: %.c src/xml/schema_files.inc
	$(CC) $(filter-out -MMD -MP,$(CFLAGS)) $(STRICT_CFLAGS) $(LINT_CPPFLAGS) -S -o /dev/null $<
	clang-tidy --quiet $< -- $(LINT_CPPFLAGS) -fno-caret-diagnostics
