# The Python package. Everything is written under BUILD, but for `make header`.
#
#   make test           the tests, on the library in LIBDIR. They need a C compiler and requirements-test.txt
#   make lint           ruff and mypy, which need requirements-lint.txt
#   make test-install   pip installs a wheel and the last commit, each into a new environment. It needs a package index
#   make header         writes the declarations again, from mpencil.h

ROOT := $(abspath ../..)
CARGO_TARGET_DIR ?= $(ROOT)/target
LIBDIR ?= $(CARGO_TARGET_DIR)/release
BUILD ?= $(CARGO_TARGET_DIR)/python
PYTHON ?= python3

override BUILD := $(abspath $(BUILD))
export PYTHONDONTWRITEBYTECODE := 1

# The project's other Python programs, which lint holds to this package's rules.
OTHERS := '$(ROOT)/benches/peer/time_eigs.py' '$(ROOT)/.ci/wine/unforked.py'

.PHONY: test lint test-install header

test:
	mkdir -p '$(BUILD)'
	MPENCIL_LIBRARY='$(abspath $(LIBDIR))/libmpencil.so' MPLCONFIGDIR='$(BUILD)/matplotlib' MPLBACKEND=agg CC='$(CC)' \
	$(PYTHON) -m pytest -q -rfEs -p no:cacheprovider --basetemp='$(BUILD)/tests'

lint:
	$(PYTHON) -m ruff check --no-cache --config pyproject.toml . $(OTHERS)
	$(PYTHON) -m ruff format --no-cache --check --config pyproject.toml . $(OTHERS)
	$(PYTHON) -m mypy --cache-dir='$(BUILD)/mypy'
	$(PYTHON) -m mypy --cache-dir='$(BUILD)/mypy' $(OTHERS)

test-install:
	PYTHON='$(PYTHON)' CARGO_TARGET_DIR='$(abspath $(CARGO_TARGET_DIR))' bash tests/install.sh

header:
	mkdir -p '$(BUILD)'
	$(PYTHON) tools/declarations.py '$(ROOT)/include/mpencil.h' > '$(BUILD)/_header.py'
	cp '$(BUILD)/_header.py' src/mpencil/_header.py
