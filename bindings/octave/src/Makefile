# Builds the gateway. `pkg install` runs this, with the installed library known to pkg-config.

MKOCTFILE ?= mkoctfile
PKG_CONFIG ?= pkg-config
MPENCIL_FLAGS ?= $(shell $(PKG_CONFIG) --cflags --libs mpencil) \
                 -Wl,-rpath,$(or $(shell $(PKG_CONFIG) --variable=libdir mpencil),$(error $(NOT_FOUND)))
NOT_FOUND = pkg-config does not find mpencil: install the library, and add its lib/pkgconfig to PKG_CONFIG_PATH

../inst/private/mpencil_mex.mex: mpencil_mex.cpp $(wildcard *.hpp)
	$(MKOCTFILE) --mex -o $@ $< $(MPENCIL_FLAGS)
