# The C core as a foreign library, which library(maxcore) loads into a stock swipl. It goes where a
# pack keeps it.

FOREIGN_SOURCES := $(filter c/library/%,$(SOURCES))
SOURCES := $(filter-out $(FOREIGN_SOURCES),$(SOURCES))
FOREIGN_LIBRARY := $(BUILD)/maxcore4pl.so
PACK_FOLDER := lib/$(shell $(SWIPL) --arch 2>/dev/null)

$(FOREIGN_LIBRARY): $(FOREIGN_SOURCES:%.c=$(BUILD)/%.o) $(LIBRARY)
	@echo "LINK $@"
	@$(LINK) -shared -Wl,--exclude-libs,ALL -o $@ $^ $(CORE_LIBS) $(PART_LIBS) $(LDLIBS)

$(PACK_FOLDER)/maxcore4pl.so: $(FOREIGN_LIBRARY)
	@mkdir -p $(@D)
	@cp --remove-destination $< $@

ifndef SANITIZE
all lint-prolog: $(PACK_FOLDER)/maxcore4pl.so
endif

# What the interpreter finds, for the tests of exported programs.
RANDOM_COSTS := $(BUILD)/tests/random_costs

$(RANDOM_COSTS): $(BUILD)/tests/tools/random_costs.o $(BUILD)/tests/libsupport.a $(LIBRARY)
	@echo "LINK $@"
	@$(LINK) -o $@ $^ $(CORE_LIBS) $(PART_LIBS)

test-prolog: $(RANDOM_COSTS)
