#!/bin/sh
# header.sh FOLDER: mpencil.hpp uses every constant, field and function of mpencil.h. It takes their types and
# values from that header, so it can differ only by leaving some out. FOLDER is for scratch files.
set -eu

out=$1 include=../../include
# The wrapper's own code, without its comments: as written, and with its lists of members expanded.
sed 's|//.*||' $include/mpencil.hpp $include/mpencil/*.hpp >"$out/written"
$CXX -std=c++17 -E -P $include/mpencil.hpp >"$out/expanded"

awk -f ../../packaging/header-items.awk $include/mpencil.h >"$out/items"
grep -q '^function mpencil_solve$' "$out/items"
while read -r kind name field _ mark; do
    case $kind:$field:$mark in
    *:reserved) ;;
    field:*) grep -Eq "\b(c|owner)\.$field\b" "$out/expanded" ;;
    *) grep -qw "$name" "$out/written" ;;
    esac || { echo "mpencil.hpp lacks the $kind $name $field" >&2 && exit 1; }
done <"$out/items"

# An older standard is refused in words.
if $CXX -std=c++14 -E $include/mpencil.hpp >/dev/null 2>"$out/refusal"; then exit 1; fi
grep -q 'needs C++17' "$out/refusal"
