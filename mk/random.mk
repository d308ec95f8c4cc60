# The generator of random programs, for tests that are not written in C.

RANDOM_KOAT := $(BUILD)/tests/random_koat

$(RANDOM_KOAT): $(BUILD)/tests/tools/random_koat.o $(BUILD)/tests/libsupport.a $(LIBRARY)
	@echo "LINK $@"
	@$(LINK) -o $@ $^

test-prolog test-cli: $(RANDOM_KOAT)
