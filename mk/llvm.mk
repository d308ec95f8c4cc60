# The reader of C and LLVM IR. It needs LLVM's headers to build, and loads the library when it runs.
# Without the headers, or with LLVM_CONFIG=false, the program says what to install.

OPTIONAL_PACKAGES += clang llvm-dev llvm
PROBE.llvm-dev = test -n "$(HAVE_LLVM)"
PROBE.llvm = command -v llvm-config

LLVM_CONFIG ?= llvm-config
LLVM_FACTS := $(shell $(LLVM_CONFIG) --version --prefix --includedir 2>/dev/null)
LLVM_VERSION := $(firstword $(subst ., ,$(LLVM_FACTS)))
LLVM_DIR := $(word 2,$(LLVM_FACTS))
LLVM_INCLUDE := $(word 3,$(LLVM_FACTS))
HAVE_LLVM := $(if $(LLVM_FACTS),$(wildcard $(LLVM_INCLUDE)/llvm-c/Core.h))
LLVM_FILE := $(realpath $(LLVM_DIR)/lib/libLLVM.so)

LLVM_SOURCES := c/read/llvm/library.c $(wildcard c/read/llvm/lift*.c)
SOURCES += $(filter-out $(if $(HAVE_LLVM),c/read/llvm/absent.c,$(LLVM_SOURCES)), \
                        $(sort $(wildcard c/read/llvm/*.c)))
PART_FLAGS += $(if $(HAVE_LLVM),-isystem $(LLVM_INCLUDE)) -DMAXCORE_LLVM_DIR='"$(LLVM_DIR)"' \
              -DMAXCORE_LLVM_VERSION='"$(LLVM_VERSION)"' \
              -DMAXCORE_LLVM_LIBRARY='"$(notdir $(LLVM_FILE))"'
PART_LIBS += -ldl

# What is compiled in here changes when LLVM is installed, upgraded or removed.
LLVM_STAMP := $(BUILD)/llvm-$(if $(HAVE_LLVM),$(LLVM_VERSION),absent).ok
$(addprefix $(BUILD)/c/read/llvm/,absent.o compile.o $(notdir $(LLVM_SOURCES:.c=.o))): $(LLVM_STAMP)
$(LLVM_STAMP):
	@mkdir -p $(@D) && rm -f $(BUILD)/llvm-*.ok && touch $@
