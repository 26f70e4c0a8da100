# epp-gateway, a program of its own. PGXS builds a library or a program, but not both.

GATEWAY = epp-gateway
GATEWAY_OBJS := $(patsubst %.c,%.o,$(call find_files,src/gateway/*.c))
GATEWAY_LIBRARIES = libevent_core openssl
GATEWAY_BINDIR = $(bindir)
GATEWAY_MANDIR = $(mandir)

GATEWAY_CPPFLAGS = -D_GNU_SOURCE -DEPP_VERSION='"$(EXTVERSION)"' -I$(includedir) \
	$(shell $(PKG_CONFIG) --cflags $(GATEWAY_LIBRARIES))
GATEWAY_LIBS = -lpq $(shell $(PKG_CONFIG) --libs $(GATEWAY_LIBRARIES))

all: $(GATEWAY)
install: install-gateway
uninstall: uninstall-gateway
clean: clean-gateway

.PHONY: prepare-gateway install-gateway uninstall-gateway clean-gateway

prepare-gateway:
	@$(PKG_CONFIG) --print-errors --exists $(GATEWAY_LIBRARIES)
	@mkdir -p src/gateway

$(GATEWAY_OBJS): %.o: %.c $(EXTENSION).control | prepare-gateway
	$(CC) $(CFLAGS) -pthread $(GATEWAY_CPPFLAGS) $(CPPFLAGS) -c -o $@ $<

$(GATEWAY): $(GATEWAY_OBJS)
	$(CC) $(CFLAGS) -pthread $^ $(LDFLAGS) $(GATEWAY_LIBS) -o $@

install-gateway: $(GATEWAY)
	$(MKDIR_P) '$(DESTDIR)$(GATEWAY_BINDIR)' '$(DESTDIR)$(GATEWAY_MANDIR)/man1'
	$(INSTALL_PROGRAM) $< '$(DESTDIR)$(GATEWAY_BINDIR)/'
	$(INSTALL_DATA) $(top)/docs/$(GATEWAY).1 '$(DESTDIR)$(GATEWAY_MANDIR)/man1/'

uninstall-gateway:
	rm -f '$(DESTDIR)$(GATEWAY_BINDIR)/$(GATEWAY)' '$(DESTDIR)$(GATEWAY_MANDIR)/man1/$(GATEWAY).1'

clean-gateway:
	rm -f $(GATEWAY) $(GATEWAY_OBJS) $(GATEWAY_OBJS:.o=.d)

-include $(GATEWAY_OBJS:.o=.d)
