# Formatting and static checks. `make lint FILES="..."` checks only those files.

LINT_PACKAGES += clang-format clang-tidy shellcheck

FILES ?= $(shell find c prolog tests bench mk .ci -type f -not -path 'tests/regress/*/*' \
                      -not -path 'tests/regress/*.*' -not -path '*/data/*' 2>/dev/null | sort)
LINT_C := $(filter %.c %.h,$(FILES))
LINT_PROLOG := $(filter %.pl %.plt,$(FILES))
LINT_SHELL = $(shell grep -lE '^.!.*(/sh|bash|bats)$$' /dev/null $(FILES)) $(filter %.bash,$(FILES))

.PHONY: lint lint-packages lint-format lint-c lint-prolog lint-shell lint-layers lint-imports format
lint: lint-format lint-c lint-prolog lint-shell lint-layers lint-imports

lint-packages:
	@$(call require,$(LINT_PACKAGES))

lint-format: lint-packages
	@$(if $(LINT_C),clang-format --dry-run --Werror $(LINT_C))

format:
	clang-format -i $(LINT_C)

lint-c: $(patsubst %.c,$(BUILD)/lint/%.ok,$(filter %.c,$(LINT_C)))

$(BUILD)/lint/%.ok: %.c .clang-tidy $(filter %.h,$(LINT_C)) | lint-packages $(CHECKED)
	@echo "LINT $<"
	@$(CC) $(SOURCE_FLAGS) -Itests -Werror -fsyntax-only $<
	@clang-tidy --quiet $< -- $(SOURCE_FLAGS) -Itests -fno-caret-diagnostics \
	  -Xclang -analyzer-config -Xclang mode=shallow,max-nodes=10000
	@mkdir -p $(@D) && touch $@

# The library is checked as a whole; a test or a script is a program of its own.
check_prolog = $(SWIPL) -f none --no-packs -q --on-error=status --on-warning=status \
  -p library=prolog -g lint:main -t halt mk/check.pl -- $1 </dev/null

lint-prolog:
	@$(if $(filter prolog/%,$(LINT_PROLOG)),$(call check_prolog,$(filter prolog/%,$(LINT_PROLOG))))
	@for file in $(filter-out prolog/%,$(LINT_PROLOG)); do \
	  echo "LINT $$file"; $(call check_prolog,$$file) || exit 1; done

lint-shell: lint-packages
	@$(if $(strip $(LINT_SHELL)),shellcheck -x --exclude=SC2016 $(sort $(LINT_SHELL)))

lint-layers:
	@sh mk/check-layers

lint-imports:
	@$(SWIPL) -f none --no-packs -q --on-error=status -g imports:main -t halt mk/imports.pl </dev/null
