#!/bin/sh
# link.sh ARCHIVE FOLDER VERSION: makes in FOLDER the two libraries to install, from cargo's static library.
#
# Both come from one object in which only mpencil_* is global. So the soname costs no second compilation,
# and the static library cannot clash with another Rust library or replace functions of the caller's libm.
set -eu

archive=$1 stage=$2 version=$3
mkdir -p "$stage"
object=$stage/mpencil.o
# The static library is written last: `make install` takes its date for that of a finished build.
rm -f "$stage"/libmpencil.*

# macOS has no GNU binutils, so it gets cargo's libraries. build.rs has given the shared one its name.
if [ "$SYSTEM" = Darwin ]; then
    cp "${archive%.a}.dylib" "$archive" "$stage"
    exit
fi

roots=$("${READELF:-readelf}" -sW "$archive" | awk '$5 == "GLOBAL" && $8 ~ /^mpencil_/ { print "-u", $8 }')
# Section groups are dissolved, or the final link could drop one of ours for another library's copy.
# shellcheck disable=SC2086
"${LD:-ld}" -r --gc-sections --force-group-allocation $roots "$archive" -o "$object"
"${OBJCOPY:-objcopy}" --strip-debug -R .llvmbc -R .llvmcmd --wildcard --keep-global-symbol='mpencil_*' "$object"

# build.rs explains nodelete.
# shellcheck disable=SC2086
${CC:-cc} -shared ${LDFLAGS:-} -o "$stage/libmpencil.so" "$object" -Wl,-soname,"libmpencil.so.${version%%.*}" \
    -Wl,--gc-sections,--as-needed,-z,defs,-z,nodelete,-z,relro,-z,now,-z,noexecstack -lpthread -ldl -lm

# This drops the references that only the discarded code made.
"${OBJCOPY:-objcopy}" --strip-unneeded "$object"
"${AR:-ar}" rcsD "$stage/libmpencil.a" "$object"
rm "$object"
