#!/bin/sh
# probe.sh LANGUAGE: uses that language's toolchain on a small program. If it does not work, this prints what is
# missing, and exits with 1. CXX, FC, OCTAVE, MKOCTFILE, JULIA and PYTHON name the tools.
# What only some tests need, such as gnuplot or SciPy, those tests try for themselves.
set -u

scratch=$(mktemp -d) || exit 2
trap 'rm -rf "$scratch"' EXIT

# need WHAT COMMAND...: the command must succeed and print 42, as a tool that does nothing would not.
need() {
    what=$1
    shift
    "$@" </dev/null >"$scratch/log" 2>&1 && grep -qx 42 "$scratch/log" && return
    said=$(grep -iE -m 1 'error|not found' "$scratch/log" || head -n 1 "$scratch/log")
    echo "$what${said:+: $said}"
    exit 1
}

compile_and_run() { "$@" -o "$scratch/program" && "$scratch/program"; }

build_and_call_mex() {
    TMPDIR=$scratch $MKOCTFILE --mex -o "$scratch/answer.mex" "$scratch/answer.cpp" &&
        $OCTAVE --norc --no-history --quiet --path "$scratch" --eval 'disp(answer())'
}

# A variable may hold flags after its tool, so none is quoted.
: "${CXX:=g++}" "${FC:=gfortran}" "${OCTAVE:=octave-cli}" "${MKOCTFILE:=mkoctfile}" "${JULIA:=julia}" "${PYTHON:=python3}"
case ${1:-} in
cpp)
    printf '%s\n' '#include <cstdio>' '#include <optional>' \
        'int main() { std::printf("%d\n", *std::optional(42)); }' >"$scratch/answer.cpp"
    need "a working C++17 compiler ($CXX)" compile_and_run $CXX -std=c++17 "$scratch/answer.cpp"
    ;;
fortran)
    printf '%s\n' 'use, intrinsic :: iso_c_binding' "print '(i0)', 42_c_int64_t" 'end' >"$scratch/answer.f90"
    need "a working Fortran 2008 compiler ($FC)" compile_and_run $FC -std=f2008 "$scratch/answer.f90"
    ;;
octave)
    need "Octave 7.1 or later ($OCTAVE)" $OCTAVE --norc --no-history --quiet \
        --eval 'if compare_versions(version, "7.1", ">="), disp(42), else, disp(version), end'
    printf '%s\n' '#include <mex.h>' \
        'void mexFunction(int, mxArray *out[], int, const mxArray *[]) { out[0] = mxCreateDoubleScalar(42); }' \
        >"$scratch/answer.cpp"
    need "a working $MKOCTFILE (octave-dev on Debian)" build_and_call_mex
    ;;
julia)
    need "Julia 1.6 or later ($JULIA)" $JULIA --startup-file=no -e 'println(VERSION >= v"1.6" ? 42 : VERSION)'
    ;;
python)
    need "Python 3.11 or later ($PYTHON)" $PYTHON -c 'import sys; print(42 if sys.version_info >= (3, 11) else sys.version)'
    for package in numpy pytest; do
        need "the package $package in $PYTHON" $PYTHON -B -c "import $package; print(42)"
    done
    ;;
*)
    echo "the language is ${1:-missing}; it must be cpp, fortran, octave, julia or python" >&2
    exit 2
    ;;
esac
