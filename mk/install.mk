# Installing and packaging. The program lives in one folder with the files that it loads, and finds
# them from its own path, so an installation can be moved.

PREFIX ?= /usr/local
HOME_FOLDER = $(DESTDIR)$(PREFIX)/lib/maxcore-clp
DOC_FOLDER = $(DESTDIR)$(PREFIX)/share/doc/maxcore-clp
COMMAND = $(DESTDIR)$(PREFIX)/bin/maxcore-clp
MANUAL_PAGE = $(DESTDIR)$(PREFIX)/share/man/man1/maxcore-clp.1
COMPLETION = $(DESTDIR)$(PREFIX)/share/bash-completion/completions/maxcore-clp

PACK_NAME := $(shell sed -n "s/^name('*\([^')]*\).*/\1/p" pack.pl 2>/dev/null)
DIST_NAME = maxcore-clp-$(VERSION)
DIST_FILES := $(wildcard Makefile INSTALL README.md COPYING LICENSE pack.pl .ci .clang-format \
                .clang-tidy .gitignore bench c docs examples mk prolog tests)

TEST_PACKAGES += git dpkg-dev
PROBE.dpkg-dev = command -v dpkg-shlibdeps

.PHONY: install uninstall dist deb check distclean test-install

# pack_install/1 runs `make`, `make check` and `make install`, with compiler flags that do not
# optimise. A pack is used where it was built.
ifdef SWIPL_PACK_VERSION
CFLAGS := -O2 $(CFLAGS)
install: all
else
install: all $(BUILD)/maxcore-clp.1 $(BUILD)/maxcore-clp.bash
	rm -rf "$(HOME_FOLDER)" "$(DOC_FOLDER)"
	install -d "$(HOME_FOLDER)" "$(DOC_FOLDER)" "$(DESTDIR)$(PREFIX)/bin"
	cp -RL $(PROGRAM) $(RUNTIME_FILES) $(wildcard pack.pl prolog lib) "$(HOME_FOLDER)"
	cp -R $(wildcard README.md INSTALL docs examples) "$(DOC_FOLDER)"
	chmod -R u=rwX,go=rX "$(HOME_FOLDER)" "$(DOC_FOLDER)"
	ln -sf ../lib/maxcore-clp/maxcore-clp "$(COMMAND)"
	install -D -m 644 $(BUILD)/maxcore-clp.1 "$(MANUAL_PAGE)"
	install -D -m 644 $(BUILD)/maxcore-clp.bash "$(COMPLETION)"
endif

uninstall:
	rm -rf "$(HOME_FOLDER)" "$(DOC_FOLDER)"
	rm -f "$(COMMAND)" "$(MANUAL_PAGE)" "$(COMPLETION)"

$(BUILD)/maxcore-clp.1: $(PROGRAM)
	$(PROGRAM) --describe man >$@

$(BUILD)/maxcore-clp.bash: $(PROGRAM)
	$(PROGRAM) --describe bash >$@

# The second name is the one that pack_install/1 expects of an archive.
dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/$(DIST_NAME).tar.gz --sort=name --owner=0 --group=0 --numeric-owner \
	  --transform 's,^,$(DIST_NAME)/,S' $(DIST_FILES)
	cp $(BUILD)/$(DIST_NAME).tar.gz $(BUILD)/$(PACK_NAME)-$(VERSION).tgz

deb: all
	@$(call require,dpkg-dev)
	rm -rf $(BUILD)/deb
	$(MAKE) --no-print-directory install PREFIX=/usr DESTDIR="$(abspath $(BUILD))/deb/debian/package"
	sh mk/build-deb $(BUILD)/deb $(VERSION) $(BUILD) $(if $(HAVE_LLVM),$(LLVM_VERSION))

# A quick check of a build, which needs none of the test packages.
check: all
	$(PROGRAM) --max-degree 3 examples/aaron3.koat

distclean: clean

test-install: test-packages all
	+$(TEST_ENV) bats --print-output-on-failure tests/install.bats
