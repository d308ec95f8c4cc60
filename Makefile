# Builds build/maxcore-clp. INSTALL lists the targets; each part adds its own rules in mk/.

# With other goals, `deps` runs first and a fresh make does the rest: these files probe for tools
# as they are read.
ifneq ($(and $(filter deps,$(MAKECMDGOALS)),$(filter-out deps,$(MAKECMDGOALS))),)

.PHONY: $(MAKECMDGOALS) deps-first
$(MAKECMDGOALS): deps-first ; @:
deps-first:
	@$(MAKE) --no-print-directory deps
	@$(MAKE) --no-print-directory $(filter-out deps,$(MAKECMDGOALS))

else

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
MAKEFLAGS += --no-builtin-rules

VERSION := $(shell sed -n "s/^version('\(.*\)')\..*/\1/p" pack.pl 2>/dev/null)
SWIPL ?= swipl

ifdef SANITIZE
BUILD ?= build/sanitize
CFLAGS ?= -O1 -g
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
endif
BUILD ?= build
CFLAGS ?= -O2 -g

# Debian packages. PROBE.name is a command that succeeds if the package is there.
BUILD_PACKAGES := gcc g++ pkg-config libgmp-dev libppl-dev swi-prolog-nox
OPTIONAL_PACKAGES :=
TEST_PACKAGES :=
LINT_PACKAGES :=
has_header = echo '\#include <$1>' | $(CC) $(CPPFLAGS) -E -
PROBE.gcc = command -v $(firstword $(CC))
PROBE.g++ = test -f "$$($(CC) -print-file-name=libstdc++.so)"
PROBE.libgmp-dev = $(call has_header,gmp.h)
PROBE.libppl-dev = $(call has_header,ppl_c.h)
PROBE.swi-prolog-nox = command -v $(SWIPL)

# A recipe line that fails, and names them, if any of the packages $1 is missing.
require = missing=; \
  $(foreach p,$1,{ $(or $(PROBE.$p),command -v $p); } >/dev/null 2>&1 || missing="$$missing $p";) \
  test -z "$$missing" || { echo "Missing Debian packages:$$missing"; \
                           echo "'make deps' installs them."; exit 1; } >&2

SWIPL_CFLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags swipl 2>/dev/null))
SWIPL_LIBS := $(shell pkg-config --libs swipl 2>/dev/null)

# One set of objects serves the executable and the foreign library. In the executable, the linker
# turns each access to a thread-local variable into a plain load.
SOURCE_FLAGS = -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Ic $(SWIPL_CFLAGS) \
               -DMAXCORE_VERSION='"$(VERSION)"' $(PART_FLAGS) $(CPPFLAGS)
COMPILE = $(CC) $(SOURCE_FLAGS) $(if $(WERROR),-Werror) -fPIC -fno-semantic-interposition \
          $(SANITIZERS) $(CFLAGS)
LINK = $(CC) $(SANITIZERS) $(CFLAGS) $(LDFLAGS)
CORE_LIBS = -lppl_c -lppl -lgmp -lm

# Loading PPL and the C++ library as shared objects, and relocating the program, cost a good part
# of a typical run. GMP stays shared, because SWI-Prolog uses it too.
has_archive = $(wildcard $(shell $(CC) -print-file-name=$1 2>/dev/null))
STATIC_ARCHIVES := libppl_c.a libppl.a libgmpxx.a libstdc++.a
STATIC ?= $(if $(SANITIZE)$(strip $(foreach a,$(STATIC_ARCHIVES),$(if $(call has_archive,$a),,$a))),,1)
STATIC_LIBS := $(STATIC_ARCHIVES:%=-l:%) -static-libgcc -no-pie -lgmp -lm \
               -Wl,-z,now,--gc-sections,--exclude-libs,ALL
PROGRAM_LIBS = $(if $(STATIC),$(STATIC_LIBS),$(CORE_LIBS)) $(SWIPL_LIBS) $(PART_LIBS) $(LDLIBS)

PROGRAM := $(BUILD)/maxcore-clp
LIBRARY := $(BUILD)/libmaxcore.a
CHECKED := $(BUILD)/packages.ok
PROLOG_SOURCES := $(shell find prolog -name '*.pl' 2>/dev/null | sort)

SOURCES := $(sort $(wildcard c/*/*.c))
# Objects that are not compiled from SOURCES, and files that the program looks for beside itself.
EXTRA_OBJECTS :=
RUNTIME_FILES :=

include $(filter-out mk/goals.mk,$(sort $(wildcard mk/*.mk)))
include mk/goals.mk

endif
