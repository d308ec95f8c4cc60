# `make bench` measures generated programs; `make bench CORPUS=folder` measures those in a folder.

.PHONY: bench
bench: all
	@$(call require,jq)
	@MAXCORE=$(abspath $(PROGRAM)) $(if $(CORPUS),bench/corpus '$(CORPUS)',bench/growth $(FAMILIES))
