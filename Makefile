EXTENSION = epp_ext
MODULE_big = epp_ext
PG_CONFIG ?= pg_config
PKG_CONFIG ?= pkg-config

# PGXS sets srcdir too late for the wildcards below.
top := $(patsubst %/,%,$(dir $(firstword $(MAKEFILE_LIST))))
find_files = $(sort $(patsubst $(top)/%,%,$(wildcard $(addprefix $(top)/,$(1)))))

EXTVERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" $(top)/$(EXTENSION).control)

SOURCES := $(filter-out src/gateway/%,$(call find_files,src/*.c src/*/*.c))
SQL_PARTS := $(call find_files,sql/[0-9][0-9]_*.sql)
SCHEMAS := $(call find_files,schemas/*.xsd)

OBJS = $(SOURCES:.c=.o)
DATA_built = $(EXTENSION)--$(EXTVERSION).sql
# Earlier releases stay installable, since a dump is restored onto the version that made it.
DATA = $(filter-out %/$(DATA_built),$(call find_files,sql/released/*.sql sql/upgrade/*.sql))

LIBRARIES = libxml-2.0 xmlsec1-openssl libidn2 openssl
PG_CPPFLAGS := -I$(top)/src -Isrc $(shell $(PKG_CONFIG) --silence-errors --cflags $(LIBRARIES))
PG_CFLAGS = -Wno-declaration-after-statement -MMD -MP
SHLIB_LINK := $(shell $(PKG_CONFIG) --silence-errors --libs $(LIBRARIES))

# STRICT=1 is for developers: a new compiler's warnings must not break a user's build.
STRICT_CFLAGS = -Wextra -Wno-unused-parameter -Wno-missing-field-initializers -Werror
ifdef STRICT
PG_CFLAGS += $(STRICT_CFLAGS)
endif

REGRESS = $(basename $(notdir $(call find_files,test/sql/*.sql)))
REGRESS_OPTS = --inputdir=$(top)/test --encoding=UTF8
ISOLATION = $(basename $(notdir $(call find_files,test/specs/*.spec)))
# The output folder is where expected/ is looked for first.
ISOLATION_OPTS = $(REGRESS_OPTS) --outputdir=. --launcher=$(top)/test/load-functions

EXTRA_CLEAN = $(OBJS:.o=.d) src/xml/schema_files.inc

# JIT has nothing to gain from inlining this library, so bitcode is built only on request.
ifneq ($(origin with_llvm),command line)
override with_llvm = no
endif

PGXS := $(shell $(PG_CONFIG) --pgxs 2>/dev/null)
ifneq ($(wildcard $(PGXS)),)
include $(PGXS)
else
# "make test" and its like install what is missing, so they must run without PGXS.
all install installcheck clean:
	$(error PGXS was not found: install PostgreSQL's server headers, or set PG_CONFIG)
endif

# The server loads every library into one namespace, where ours must find its own functions.
ifneq ($(filter linux freebsd netbsd openbsd,$(PORTNAME)),)
SHLIB_LINK += -Wl,-Bsymbolic
endif

# The folders are prerequisites so that removing a file also rebuilds.
$(DATA_built): $(SQL_PARTS) $(wildcard $(top)/sql/.)
	awk 'FNR == 1 && NR > 1 { print "" } { print }' /dev/null $(filter %.sql,$^) > $@

src/xml/schema_files.inc: tools/embed-schemas $(SCHEMAS) $(wildcard $(top)/schemas/.)
	@mkdir -p $(@D)
	@$(SHELL) $< $(filter %.xsd,$^) > $@

src/xml/schema.o src/xml/schema.bc: src/xml/schema_files.inc

$(OBJS): | prepare-build

.PHONY: prepare-build
prepare-build:
	@$(PKG_CONFIG) --print-errors --exists $(LIBRARIES)
	@mkdir -p $(sort $(dir $(OBJS)))

# The tests name their files from the project's root, which a build elsewhere has to imitate.
ifneq ($(realpath $(top)),$(realpath .))
.PHONY: link-tests
installcheck: link-tests
link-tests:
	ln -sf $(addprefix $(top)/,test expected docs) .
endif

-include $(OBJS:.o=.d)
-include $(top)/src/gateway/gateway.mk
-include $(wildcard $(top)/tools/*.mk)
