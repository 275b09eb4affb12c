# Checks the Julia package against the header, and runs its tests if there is a `julia`. Writes only under BUILD.
#
# The checks need a C compiler, and Python 3.10 or later with tree-sitter and tree-sitter-julia:
#   pip install -r bindings/julia/check/requirements.txt

LIBDIR ?= ../../target/release
BUILD ?= ../../target/julia
PYTHON ?= python3
JULIA ?= julia

.PHONY: test check

# A copy of the package is tested, since Pkg writes a manifest beside it.
test: check
ifneq ($(shell command -v $(JULIA)),)
	rm -rf '$(BUILD)/MPencil' && mkdir -p '$(BUILD)/MPencil'
	cp -R Project.toml src test '$(BUILD)/MPencil' && chmod -R u+w '$(BUILD)/MPencil'
	MPENCIL_LIBRARY='$(abspath $(LIBDIR))/libmpencil.so' MPENCIL_MANUAL='$(abspath ../../docs/julia.md)' \
	JULIA_DEPOT_PATH='$(abspath $(BUILD))/depot:' \
	$(JULIA) --startup-file=no --project='$(BUILD)/MPencil' -e 'import Pkg; Pkg.instantiate(); Pkg.test()'
else
	@echo "julia: there is no $(JULIA) here, so the package was checked but not run"
endif

check:
	CC='$(CC)' $(PYTHON) -B -m unittest discover -s check
