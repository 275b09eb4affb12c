#!/bin/sh
# install.sh install|uninstall, from the root of the checkout. The Makefile sets the variables.
# One list of files serves both directions.
set -eu

action=$1
for folder in "$LIBDIR" "$INCLUDEDIR" "$DATADIR"; do
    case $folder in
    *[\"\'\\\$\#\;]*) echo "pkg-config and CMake cannot name the folder $folder: it has one of \" ' \\ \$ # ;" >&2 && exit 1 ;;
    /*) ;;
    *) echo "the folder $folder is relative; PREFIX, LIBDIR, INCLUDEDIR and DATADIR must be absolute" >&2 && exit 1 ;;
    esac
done
umask 022
shared=libmpencil.so.$VERSION soname=libmpencil.so.${VERSION%%.*}
[ "$SYSTEM" != Darwin ] || shared=libmpencil.dylib soname=@rpath/libmpencil.dylib
cmake=$LIBDIR/cmake/mpencil

# A folder as a pkg-config file names it: from ${prefix} where it can, and with its spaces escaped.
for_pkg_config() {
    case $1 in "$PREFIX"/*) echo "\${prefix}${1#"$PREFIX"}" ;; *) echo "$1" ;; esac | sed 's/ /\\ /g'
}

# A folder without links, which need not exist yet. The realpath of macOS cannot do that.
physical() {
    if [ -d "$1" ]; then (cd -P "$1" && pwd -P); else echo "$(physical "$(dirname "$1")")/$(basename "$1")"; fi | sed 's|//*|/|g'
}

# A folder as the CMake package names it: from its own, so that the installed tree can be moved.
for_cmake() {
    from=$(physical "$DESTDIR$cmake") to=$(physical "$DESTDIR$1") way=
    while [ -n "$from" ] && [ "${to#"$from"/}" = "$to" ] && [ "$to" != "$from" ]; do
        from=${from%/*} way=../$way
    done
    to=${to#"$from"}
    echo "$way${to#/}"
}

# fill NAMING TEMPLATE: the template with its @NAMES@ replaced, folders by the function NAMING.
fill() {
    literal() { "$1" "$2" | sed 's/[\\&|]/\\&/g'; }
    sed -e "s|@VERSION@|$VERSION|g" -e "s|@SHARED@|$shared|g" -e "s|@SONAME@|$soname|g" \
        -e "s|@PREFIX@|$(literal "$1" "$PREFIX")|g" \
        -e "s|@LIBDIR@|$(literal "$1" "$LIBDIR")|g" -e "s|@INCLUDEDIR@|$(literal "$1" "$INCLUDEDIR")|g" \
        -e "s|@DATADIR@|$(literal "$1" "$DATADIR")|g" "$2"
}

# place DESTINATION HOW SOURCE. The old file is removed first, so a running program keeps its library.
place() {
    file=$DESTDIR$1
    rm -f "$file"
    [ "$action" = install ] || return 0
    mkdir -p "${file%/*}"
    case $2 in
    link) ln -s "$3" "$file" ;;
    join) cat "$3"/*.f90 >"$file" ;;
    for_*) fill "$2" "$3" >"$file" ;;
    *) install -m "$2" "$3" "$file" ;;
    esac
    echo "installed $file"
}

if [ "$SYSTEM" = Darwin ]; then
    place "$LIBDIR/$shared" 755 "$STAGE/$shared"
else
    place "$LIBDIR/$shared" 755 "$STAGE/libmpencil.so"
    place "$LIBDIR/$soname" link "$shared"
    place "$LIBDIR/libmpencil.so" link "$soname"
fi
place "$LIBDIR/libmpencil.a" 644 "$STAGE/libmpencil.a"
place "$LIBDIR/pkgconfig/mpencil.pc" for_pkg_config packaging/mpencil.pc.in
place "$cmake/mpencilConfig.cmake" for_cmake packaging/mpencilConfig.cmake.in
place "$cmake/mpencilConfigVersion.cmake" for_cmake packaging/mpencilConfigVersion.cmake.in
place "$INCLUDEDIR/mpencil.h" 644 include/mpencil.h
place "$INCLUDEDIR/mpencil.hpp" 644 include/mpencil.hpp
for part in include/mpencil/*.hpp; do
    place "$INCLUDEDIR/${part#include/}" 644 "$part"
done
place "$DATADIR/mpencil/mpencil.f90" join bindings/fortran/src
place "$DATADIR/mpencil/LICENSE-APACHE" 644 LICENSE-APACHE
place "$DATADIR/mpencil/LICENSE-MIT" 644 LICENSE-MIT

if [ "$action" = uninstall ]; then
    # Our own folders go, unless something else was put in them.
    rmdir "$DESTDIR$cmake" "$DESTDIR$INCLUDEDIR/mpencil" "$DESTDIR$DATADIR/mpencil" 2>/dev/null || true
fi
