#!/usr/bin/env bash
# `make test-install`: installs the last commit from its archive and from a clone, deletes the sources and the
# build tree, and then builds programs against each install.
#
# The crate is compiled once, without optimization, on a copy of the checkout's compiled dependencies.
# MPENCIL_FROM_SCRATCH=1 compiles all of it as a user would, and also tests `cargo package` and the crate as a git dependency.
set -euo pipefail
trap 'echo "FAILED ${BASH_SOURCE[0]}:$LINENO: $BASH_COMMAND" >&2' ERR

root=$PWD target=$CARGO_TARGET_DIR
unset CARGO_TARGET_DIR MAKEFLAGS DESTDIR PREFIX LIBDIR INCLUDEDIR DATADIR
work=$(mktemp -d)
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT
mkdir "$work/sources"
cd "$work/sources"

# Root may write to a read-only folder until it gives up that right.
bound_by_modes() {
    if ((EUID == 0)); then setpriv --bounding-set=-dac_override --inh-caps=-dac_override "$@"; else "$@"; fi
}

echo "-- From the archive, unpacked read-only"
make -s -C "$root" dist CARGO_TARGET_DIR="$work/sources"
tar -xf dist/mpencil-*.tar.gz
unpacked=$(echo "$PWD"/mpencil-*)
chmod -R a-w "$unpacked"
bound_by_modes test ! -w "$unpacked"
export XDG_CACHE_HOME=$work/sources/cache
build=$(cd "$unpacked" && bound_by_modes sh packaging/target-dir.sh)
mkdir -p "$build"
if [[ ${MPENCIL_FROM_SCRATCH:-} != 1 ]]; then
    (cd "$target" && tar -c --format=posix --exclude='*mpencil*' release/{.fingerprint,build} \
        release/deps/*.{d,rlib,rmeta,so}) | tar -x -C "$build"
    mkdir .cargo
    echo 'profile.release.package.mpencil.opt-level = 0' >.cargo/config.toml
fi
bound_by_modes make -s -C "$unpacked" install PREFIX="$work/from archive"

echo "-- From a clone, staged under DESTDIR"
git clone -q "file://$root" clone
mv "$build" clone/target
rm -r clone/target/stage
if [[ ${MPENCIL_FROM_SCRATCH:-} != 1 ]]; then
    # With the archive's dates, these same sources are not compiled again.
    git -C clone ls-files -z | (cd clone && xargs -0 touch -r "$unpacked/Cargo.toml")
fi
make -s -C clone
make -s -C clone install CARGO=false DESTDIR="$work/staging" PREFIX="$work/from-clone"
[[ ! -e $work/from-clone && -z $(git -C clone status --porcelain) ]]
mv "$work/staging$work/from-clone" "$work/from-clone"
[[ -z $(find "$work/staging" ! -type d) ]]

if [[ ${MPENCIL_FROM_SCRATCH:-} == 1 ]]; then
    echo "-- As a crate and as a git dependency"
    # One unoptimized build of the dependencies serves both.
    rust() { CARGO_TARGET_DIR=$work/sources/crate CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false cargo "$@"; }
    rust package --locked --manifest-path clone/Cargo.toml
    cargo new -q --vcs none dependent
    cp clone/Cargo.lock dependent/
    cp clone/packaging/consumer/main.rs dependent/src/
    echo "mpencil = { git = \"file://$work/sources/clone\" }" >>dependent/Cargo.toml
    rust run --manifest-path dependent/Cargo.toml
fi

cd "$work"
chmod -R u+w sources
rm -rf sources
bash "$root/packaging/test-manual.sh" "$work/from-clone" "$(mktemp -d -p "$work")"
for prefix in "$work/from archive" "$work/from-clone"; do
    bash "$root/packaging/test-prefix.sh" "$prefix" "$(mktemp -d -p "$work")"
    touch "$prefix/lib/unrelated"
    make -s -C "$root" uninstall PREFIX="$prefix"
    [[ $(find "$prefix" ! -type d -o -name mpencil) == "$prefix/lib/unrelated" ]]
done
echo "Both installs passed, and uninstall removed their files and no other"
