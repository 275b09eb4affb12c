#!/bin/sh
# Prints the absolute folder to build in: the one given, or target/, or, from a read-only checkout, a folder
# of its own in the user's cache. Run it from the root of the checkout.
set -eu

here=$(pwd -P)
case ${1:-} in
/*) echo "$1" ;;
?*) echo "$here/$1" ;;
*)
    if [ -w target ] || { [ ! -e target ] && [ -w . ]; }; then
        echo "$here/target"
    else
        echo "${XDG_CACHE_HOME:-$HOME/.cache}/mpencil/$(echo "$here" | cksum | cut -d ' ' -f 1)"
    fi
    ;;
esac
