# The Prolog side of the executable: a saved state and the sources, both linked in by image.c.

IMAGE := $(BUILD)/engine

$(IMAGE)/state.zip: mk/image.pl $(PROLOG_SOURCES) \
                    $(realpath $(shell command -v $(SWIPL))) | $(CHECKED)
	@mkdir -p $(@D)
	@echo "SWIPL $@"
	@$(SWIPL) -f none -F none --no-packs --no-signals -q --on-error=status -g build_image -t halt mk/image.pl \
	  -- $(@D) $(PROLOG_SOURCES:prolog/%=%) </dev/null

$(BUILD)/c/engine/image.o: $(IMAGE)/state.zip
$(BUILD)/c/engine/image.o: private override CFLAGS += -Wa,-I$(IMAGE)
