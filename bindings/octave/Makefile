# The Octave and MATLAB binding. Everything is written under BUILD.
#
#   make package   BUILD/mpencil-VERSION.tar.gz, for `pkg install`
#   make mex       BUILD/split, a folder for `addpath`, linked against LIBDIR
#   make test      the tests, those of the gateway under both complex APIs, an install into a scratch prefix, and build_mex
#
# The test needs octave-cli and mkoctfile (7.1 or later) and a C++ compiler, on Linux with glibc: on Debian, octave and
# octave-dev. It skips and names what needs any of pkg-config, octave-control, gnuplot-nox and fonts-freefont-otf.

ROOT := $(abspath ../..)
LIBDIR ?= $(ROOT)/target/release
BUILD ?= $(ROOT)/target/octave
OCTAVE ?= octave-cli
MKOCTFILE ?= mkoctfile

override BUILD := $(abspath $(BUILD))
override LIBDIR := $(abspath $(LIBDIR))
NAME := mpencil-$(shell sed -n 's/^Version: //p' DESCRIPTION)
SOURCES := $(wildcard src/*pp) $(ROOT)/include/mpencil.h
SCRIPTS := $(wildcard inst/*.m inst/*/*.m inst/*/*/*.m)
STRICT := -Wall -Wextra -Werror
MATLAB_FLAGS := -std=c++11 -fexceptions -fPIC -fno-omit-frame-pointer -pthread -O2 -fwrapv -DNDEBUG -D_GNU_SOURCE \
                -DMATLAB_MEX_FILE -DMPENCIL_HAS_LIBUT -DMX_HAS_INTERLEAVED_COMPLEX=1
API_interleaved := -R2018a
SUITES := $(notdir $(basename $(wildcard tests/test_*.m)))
# These test the stand-ins, the plots and the sources, and ask nothing of the gateway that the others do not.
API_BLIND := $(addprefix test_,adapter linearized nearest_adapters quadratic_adapters quiet_adapters singgep \
             series_adapters square_adapters plot view sources)
# mkoctfile puts its objects in TMPDIR.
MEX := TMPDIR='$(BUILD)' $(MKOCTFILE) --mex $(STRICT)
# The leak tests count bytes in use, and glibc counts its per-thread cache among them.
RUN := cd '$(BUILD)' && HOME='$(BUILD)' TMPDIR='$(BUILD)' GLIBC_TUNABLES=glibc.malloc.tcache_count=0 \
       $(OCTAVE) --norc --no-history --quiet --path '$(CURDIR)/tests' --path '$(BUILD)/tools'

.PHONY: package mex test
.SECONDARY:

package: $(BUILD)/$(NAME).tar.gz
mex: $(BUILD)/split/mpencil.m

$(BUILD)/$(NAME).tar.gz: DESCRIPTION src/Makefile $(SOURCES) $(SCRIPTS) $(ROOT)/docs/options.md
	rm -rf '$(BUILD)/$(NAME)' && mkdir -p '$(BUILD)/$(NAME)'
	tar -cf - --mode=u+w --exclude='*.mex*' --exclude='libmpencil.*' --exclude='*.dll' DESCRIPTION inst src | tar -xf - -C '$(BUILD)/$(NAME)'
	mkdir '$(BUILD)/$(NAME)/doc' && cat '$(ROOT)/docs/options.md' > '$(BUILD)/$(NAME)/doc/options.md'
	cat '$(ROOT)/LICENSE-MIT' '$(ROOT)/LICENSE-APACHE' > '$(BUILD)/$(NAME)/COPYING'
	tar -czf '$@' -C '$(BUILD)' $(NAME)

$(BUILD)/gateways/%/mpencil_mex.mex: $(SOURCES) $(LIBDIR)/libmpencil.so
	mkdir -p '$(@D)'
	$(MEX) $(API_$*) -I'$(ROOT)/include' -o '$@' src/mpencil_mex.cpp -L'$(LIBDIR)' -lmpencil -Wl,-rpath,'$(LIBDIR)'

$(BUILD)/%/mpencil.m: $(BUILD)/gateways/%/mpencil_mex.mex $(SCRIPTS)
	rm -rf '$(@D)' && cp -R inst '$(@D)' && chmod -R u+w '$(@D)'
	cp '$<' '$(@D)/private/'

# The gateway as MATLAB builds it on Linux, but against Octave's mex.h. It is not run.
$(BUILD)/tools/matlab.so: $(SOURCES) $(LIBDIR)/libmpencil.so
	mkdir -p '$(@D)'
	$(CXX) $(MATLAB_FLAGS) $(STRICT) $$($(MKOCTFILE) -p INCFLAGS) -I'$(ROOT)/include' -shared -o '$@' src/mpencil_mex.cpp \
		-L'$(LIBDIR)' -lmpencil

$(BUILD)/tools/heap_in_use.mex: tests/heap_in_use.c
	mkdir -p '$(@D)'
	$(MEX) -o '$@' $<

test: package $(BUILD)/split/mpencil.m $(BUILD)/interleaved/mpencil.m $(BUILD)/tools/matlab.so \
      $(BUILD)/tools/heap_in_use.mex
	sh tests/symbols.sh '$(BUILD)/tools/matlab.so' '$(BUILD)/gateways/split/mpencil_mex.mex'
	$(RUN) --path '$(BUILD)/split' --eval 'run_suites $(SUITES)'
	$(RUN) --path '$(BUILD)/interleaved' --eval 'run_suites $(filter-out $(API_BLIND),$(SUITES))'
	export LIBDIR='$(LIBDIR)' ARCHIVE='$(BUILD)/$(NAME).tar.gz' CXXFLAGS=-O0 && $(RUN) --eval 'run_suites package_test build_test'
