#!/bin/sh
# symbols.sh FOR_MATLAB FOR_OCTAVE: neither gateway may need what its host lacks.
set -eu

needs() { nm --dynamic --undefined-only --with-symbol-versions "$1" | awk '$1 == "U" { print $2 }'; }
refuse() { ! grep . || { echo "$1" >&2 && exit 1; }; }

needs "$1" | grep -q '@CXXABI_1\.3$'
# R2024a loads its own libstdc++, which ends at GLIBCXX_3.4.28 and CXXABI_1.3.12.
needs "$1" | awk -F '[@.]+' '($2 == "GLIBCXX_3" && $4 > 28) || ($2 == "CXXABI_1" && $4 > 12)' |
    refuse "MATLAB's libstdc++ lacks these"

# From version 10, Octave links a MEX file to a library that has the MEX interface alone.
for gateway in "$1" "$2"; do
    needs "$gateway" | grep -vE '@|^(mx|mex|mpencil_)|^utIsInterruptPending$' | refuse "These are no part of the MEX interface"
done
