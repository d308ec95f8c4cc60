# The rules that depend on what the other files here have added to the Makefile's lists.

OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(EXTRA_OBJECTS)

.PHONY: all deps demo clean
all: $(PROGRAM) $(RUNTIME_FILES)

$(PROGRAM): $(OBJECTS)
	@echo "LINK $@"
	@$(LINK) -o $@ $(filter %.o,$^) $(PROGRAM_LIBS)

$(LIBRARY): $(filter-out $(BUILD)/c/cli/main.o,$(OBJECTS))
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/%.o: %.c | $(CHECKED)
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE) -MMD -MP -c -o $@ $<

$(CHECKED):
	@$(call require,$(BUILD_PACKAGES))
	@mkdir -p $(@D) && touch $@

DEPS = $(BUILD_PACKAGES) $(OPTIONAL_PACKAGES) $(TEST_PACKAGES) $(if $(LINTERS),$(LINT_PACKAGES))
deps:
	@sh mk/install-packages $(sort $(DEPS))

demo: all
	$(PROGRAM) examples/aaron3.koat

clean:
	rm -rf $(BUILD) lib

-include $(shell find $(BUILD)/c $(BUILD)/tests -name '*.d' 2>/dev/null)
