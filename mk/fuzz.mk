# `make fuzz` runs libFuzzer on the .koat, .ari and condition readers, under the sanitizers.
# Its corpus grows in $(FUZZ_DIR)/corpus, and an input that fails is saved in $(FUZZ_DIR).

FUZZ_SECONDS ?= 60
FUZZ_CC ?= clang
FUZZ_DIR := $(BUILD)/fuzz
FUZZ_PACKAGES := clang libclang-rt-dev
PROBE.libclang-rt-dev = ls "$$($(FUZZ_CC) -print-runtime-dir)"/libclang_rt.fuzzer*.a

FUZZ_SOURCES := tests/fuzz/readers.c $(wildcard c/base/*.c c/ts/print_*.c c/ts/run_*.c) c/ts/ts.c \
  $(addprefix c/math/,num.c poly.c atom.c) \
  $(filter-out c/read/read.c c/read/c_%,$(wildcard c/read/*.c))

.PHONY: fuzz
fuzz: $(FUZZ_DIR)/readers
	@mkdir -p $(FUZZ_DIR)/corpus
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=25 -artifact_prefix=$(FUZZ_DIR)/ \
	  $(FUZZ_DIR)/corpus tests/fuzz/data

# The regions poison their free memory where __SANITIZE_ADDRESS__ is set, which only GCC does itself.
$(FUZZ_DIR)/readers: $(FUZZ_SOURCES) $(wildcard c/base/*.h c/math/*.h c/ts/*.h c/read/*.h)
	@$(call require,$(FUZZ_PACKAGES))
	@mkdir -p $(@D)
	@echo "LINK $@"
	@$(FUZZ_CC) $(SOURCE_FLAGS) -O1 -g -D__SANITIZE_ADDRESS__ -fsanitize=fuzzer,address,undefined \
	  -fno-sanitize-recover=all -o $@ $(FUZZ_SOURCES) -lgmp
