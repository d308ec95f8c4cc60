# The test suites. Each finds its files by name, so a new test needs no rule.

TEST_PACKAGES += libcmocka-dev bats jq procps parallel
PROBE.libcmocka-dev = pkg-config --exists cmocka
PROBE.procps = command -v pgrep

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(sort $(wildcard tests/unit/test_*.c)))
SUPPORT_LIBRARY := $(BUILD)/tests/libsupport.a
PLT ?= $(sort $(wildcard tests/prolog/*.plt))
BATS ?= $(sort $(wildcard tests/cli/*.bats))
PAGES ?= $(wildcard README.md docs/*.md)
CASES ?= $(shell find examples tests/regress -regex '.*\.\(koat\|ari\|c\|ll\|pl\)' 2>/dev/null | sort)

# Tests find the program and the rest of the build through these.
TEST_ENV = MAXCORE=$(abspath $(PROGRAM)) MAXCORE_BUILD=$(abspath $(BUILD)) \
           $(if $(SANITIZE),$(SANITIZED_ENV))
SANITIZED_ENV = MAXCORE_SANITIZED=1 ASAN_OPTIONS=malloc_context_size=2 \
                LSAN_OPTIONS=suppressions=$(abspath tests/leaks.supp):print_suppressions=0

.PHONY: test test-unit test-prolog test-regress test-cli test-docs test-sanitize test-packages
test: test-unit test-prolog test-regress test-cli test-docs

test-packages:
	@$(call require,$(TEST_PACKAGES))

test-unit: test-packages $(UNIT_TESTS) all
	@failed=0; for test in $(UNIT_TESTS); do $(TEST_ENV) $$test || failed=1; done; exit $$failed

test-prolog: all
	@failed=0; for file in $(PLT); do echo "$$file"; \
	  $(TEST_ENV) $(SWIPL) -f none --no-packs --on-error=status --on-warning=status \
	    -p library=prolog -g run_tests -t halt $$file </dev/null || failed=1; \
	done; exit $$failed

test-regress: all
	@$(TEST_ENV) $(SWIPL) -f none --no-packs -g main -t halt tests/regress.pl -- $(CASES) </dev/null

test-cli: test-packages all
	$(TEST_ENV) bats --print-output-on-failure $(BATS)

test-docs: test-packages all
	@$(TEST_ENV) tests/docs $(PAGES)

# Not the Prolog suite: a stock swipl cannot load a sanitized library.
test-sanitize:
	@$(MAKE) --no-print-directory SANITIZE=1 BUILD=$(BUILD)/sanitize test-unit test-cli test-regress

$(BUILD)/tests/%.o: PART_FLAGS += -Itests

$(SUPPORT_LIBRARY): $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
	@mkdir -p $(@D) && rm -f $@
	@$(AR) qcs $@ $^

$(UNIT_TESTS): %: %.o $(SUPPORT_LIBRARY) $(LIBRARY)
	@echo "LINK $@"
	@$(LINK) -o $@ $^ -lcmocka $(CORE_LIBS) $(SWIPL_LIBS) $(PART_LIBS) $(LDLIBS)
