# Commands that package the extension into dist/; docs/install.md describes them.

ARCHIVE = $(EXTENSION)-$(EXTVERSION)

.PHONY: deb dist freeze

deb:
	@tools/install-packages deb
	@tools/build-deb

# The archive for PGXN holds the last commit, so that it can be made again.
dist:
	@[ -e .git ] || { echo "make dist packs the last commit, and so needs a git clone" >&2; exit 2; }
	@git diff --quiet HEAD || echo "Changes that are not committed are left out." >&2
	@mkdir -p dist
	git archive --format=zip --prefix=$(ARCHIVE)/ --output=dist/$(ARCHIVE).zip HEAD

# Records the current version as released; docs/development.md says what that promises.
freeze:
	@tools/install-packages test
	@PYTHONPATH=tools /usr/bin/python3 test/cluster/releases.py
