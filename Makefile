# Builds, tests and installs mpencil. docs/install.md describes the targets and variables.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
CARGO ?= cargo
CARGOFLAGS ?= --locked
CFLAGS ?= -O2
SYSTEM := $(shell uname -s)

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
SOURCES := Cargo.toml Cargo.lock build.rs src packaging/link.sh

# Everything is built under cargo's target folder, which leaves the checkout if that is read-only.
override CARGO_TARGET_DIR := $(shell sh packaging/target-dir.sh "$(CARGO_TARGET_DIR)")
export CARGO_TARGET_DIR
RELEASE := $(CARGO_TARGET_DIR)/release
STAGE := $(CARGO_TARGET_DIR)/stage
SCRATCH := $(CARGO_TARGET_DIR)/scratch

INSTALL_SETTINGS = SYSTEM=$(SYSTEM) VERSION=$(VERSION) DESTDIR="$(DESTDIR)" PREFIX="$(PREFIX)" LIBDIR="$(LIBDIR)" \
	INCLUDEDIR="$(INCLUDEDIR)" DATADIR="$(DATADIR)" STAGE="$(STAGE)"

# The languages of `make test`. packaging/probe.sh tries the toolchain of each.
LANGUAGES ?= cpp fortran octave julia python
ifeq ($(origin FC),default)
FC := gfortran
endif
export CXX FC

.PHONY: all library demo test test-bindings test-install stress header bench bench-peer install uninstall \
	dist octave-package test-windows test-macos test-octave10 test-releases wheels

all: library
	SYSTEM=$(SYSTEM) CC="$(CC)" LDFLAGS="$(LDFLAGS)" sh packaging/link.sh "$(RELEASE)/libmpencil.a" "$(STAGE)" $(VERSION)

library:
	$(CARGO) build --release $(CARGOFLAGS)

demo: library
	$(CC) $(CPPFLAGS) $(CFLAGS) -Iinclude examples_c/demo.c -o "$(RELEASE)/demo" $(LDFLAGS) \
		-L"$(RELEASE)" -Wl,-rpath,"$(RELEASE)" -lmpencil -lm
	"$(RELEASE)/demo"

# The unit tests compile the whole crate again, which takes far longer to optimize than they take to run.
test:
	$(CARGO) test --release $(CARGOFLAGS) --lib --config profile.release.package.mpencil.opt-level=0
	$(CARGO) test --release $(CARGOFLAGS) --test '*'
	$(CARGO) test --release $(CARGOFLAGS) --doc
	@$(MAKE) --no-print-directory test-bindings

define test_language
lack=$$(sh packaging/probe.sh $(1)); case $$? in \
0) $(MAKE) -C bindings/$(1) test LIBDIR="$(RELEASE)" BUILD="$(SCRATCH)/$(1)" || failed="$$failed $(1)" ;; \
1) set -- "$$@" "Skipped $(1) for want of $$lack" ;; \
*) exit 2 ;; \
esac;
endef

test-bindings: library
	+@failed=; $(foreach language,$(LANGUAGES),$(call test_language,$(language))) \
	[ $$# = 0 ] || printf '%s\n' "$$@"; \
	[ -z "$$failed" ] || { echo "Failed:$$failed" >&2; exit 1; }; \
	[ $$# = 0 ] || [ "$(MPENCIL_NO_SKIP)" != 1 ] || { echo "MPENCIL_NO_SKIP=1 allows no skip" >&2; exit 1; }

test-install: library
	bash packaging/test-install.sh

# These get their own tools, on x86-64 Debian. docs/platforms.md says what each checks.
test-windows test-macos:
	.ci/$@

test-octave10 test-releases: library
	.ci/$@

wheels: library
	.ci/wheels

# tests/stress/main.rs lists the variables that choose the problems.
stress:
	MPENCIL_STRESS_COUNT=$(or $(MPENCIL_STRESS_COUNT),100000) \
		$(CARGO) test --release $(CARGOFLAGS) --test stress -- --nocapture

header:
	MPENCIL_WRITE_HEADER=1 $(CARGO) test --release $(CARGOFLAGS) --test header
	$(MAKE) -C bindings/fortran sources
	$(MAKE) -C bindings/python header

bench:
	$(CARGO) bench $(CARGOFLAGS) --features bench-kernels --bench routes --bench kernels --bench scaling

bench-peer:
	$(CARGO) bench $(CARGOFLAGS) --bench peer --bench practice --bench lowest --bench sweeps

# A current build is only copied, so that `make && sudo make install` runs no cargo as root.
install:
	@[ -z "$$(find $(SOURCES) -newer "$(STAGE)/libmpencil.a" 2>&1)" ] || $(MAKE) --no-print-directory all
	@$(INSTALL_SETTINGS) sh packaging/install.sh install

uninstall:
	@$(INSTALL_SETTINGS) sh packaging/install.sh uninstall

octave-package:
	$(MAKE) -C bindings/octave package BUILD="$(CARGO_TARGET_DIR)/octave"

dist:
	@[ -e .git ] || { echo "make dist archives the last commit, and this is not a git checkout" >&2; exit 1; }
	@git diff --quiet HEAD || echo "warning: the archive leaves out uncommitted changes" >&2
	mkdir -p "$(CARGO_TARGET_DIR)/dist"
	git archive --prefix=mpencil-$(VERSION)/ -o "$(CARGO_TARGET_DIR)/dist/mpencil-$(VERSION).tar.gz" HEAD
