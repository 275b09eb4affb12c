"""Puts the crate into the sdist, and into the wheel the library with the licences of all that it is built from."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import tomllib
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from packaging.tags import platform_tags

# What cargo needs, and the folder that has it in an sdist. The manifest names the benchmarks.
SOURCES = ("Cargo.toml", "Cargo.lock", "build.rs", "src", "benches", "README.md", "LICENSE-APACHE", "LICENSE-MIT")
PACKED = "crate"
# The tags for CARGO_BUILD_TARGET, with the oldest macOS that Rust builds for.
PLATFORMS = {
    "x86_64-pc-windows-gnu": "win_amd64",
    "x86_64-pc-windows-msvc": "win_amd64",
    "aarch64-apple-darwin": "macosx_11_0_arm64",
    "x86_64-apple-darwin": "macosx_10_12_x86_64",
    "aarch64-unknown-linux-gnu": "linux_aarch64",
    "x86_64-unknown-linux-gnu": "linux_x86_64",
}


def platform() -> str:
    target = os.environ.get("CARGO_BUILD_TARGET")
    if not target:
        # The library needs the C library that it was linked with. Only auditwheel can tell that this is manylinux.
        return next(tag for tag in platform_tags() if not tag.startswith(("manylinux", "musllinux")))
    if target not in PLATFORMS:
        raise SystemExit(f"CARGO_BUILD_TARGET is {target}; for a wheel it must be one of {', '.join(PLATFORMS)}.")
    return PLATFORMS[target]


def cargo_artifacts(crate: Path, target: str) -> list[dict[str, Any]]:
    """Builds as `make library` does, and returns cargo's record of each crate, whether or not it was up to date."""
    cargo = shutil.which(os.environ.get("CARGO") or "cargo")
    if cargo is None:
        raise SystemExit("Building mpencil needs Rust, and there is no `cargo` on PATH.")
    command = [cargo, "build", "--release", "--locked", "--message-format=json-render-diagnostics"]
    environment = {**os.environ, "CARGO_TARGET_DIR": target}
    done = subprocess.run(command, cwd=crate, env=environment, stdout=subprocess.PIPE, encoding="utf-8", check=False)
    if done.returncode != 0:
        raise SystemExit("cargo could not build the library; its messages are above.")
    messages = [json.loads(line) for line in done.stdout.splitlines() if line.startswith("{")]
    return [message for message in messages if message["reason"] == "compiler-artifact"]


def shared_library(artifacts: list[dict[str, Any]]) -> Path:
    for artifact in artifacts:
        if artifact["target"]["name"] == "mpencil":
            for file in map(Path, artifact["filenames"]):
                if file.suffix in (".so", ".dylib", ".dll"):
                    return file
    raise SystemExit("cargo built no shared library: its target may link statically only.")


def licences(folder: Path) -> list[Path]:
    return [file for file in folder.iterdir() if re.match("licen[cs]e|copying|notice", file.name, re.IGNORECASE)]


def credit(folder: Path) -> str:
    """What a crate declares, since some come with no licence file."""
    package = tomllib.loads((folder / "Cargo.toml").read_text(encoding="utf-8"))["package"]
    facts = [package.get("license", "see its files"), *package.get("authors", []), package.get("repository")]
    return f"{package['name']} {package['version']}: {'; '.join(filter(None, facts))}\n"


def target_folder(crate: Path, scratch: Path) -> str:
    usual = crate / "target"
    is_writable = os.access(usual if usual.exists() else crate, os.W_OK)
    return os.environ.get("CARGO_TARGET_DIR") or str(usual if is_writable else scratch / "target")


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.scratch = tempfile.TemporaryDirectory()
        if version == "editable":
            raise SystemExit(
                "mpencil has no editable install. Put bindings/python/src on PYTHONPATH, and set MPENCIL_LIBRARY "
                "to the file that `make library` builds."
            )
        root = Path(self.root).resolve()
        crate = root / PACKED if (root / PACKED).is_dir() else root.parents[1]
        if self.target_name == "sdist":
            build_data["force_include"].update({str(crate / name): f"{PACKED}/{name}" for name in SOURCES})
        else:
            build_data.update(pure_python=False, tag=f"py3-none-{platform()}")
            self.add_library(crate, build_data["force_include"])

    def add_library(self, crate: Path, files: dict[str, str]) -> None:
        scratch = Path(self.scratch.name)
        artifacts = cargo_artifacts(crate, target_folder(crate, scratch))
        library = shared_library(artifacts)
        # The same build may have been linked again, for an older C library.
        files[os.environ.get("MPENCIL_RELINKED") or str(library)] = f"mpencil/{library.name}"
        folders = sorted({Path(artifact["manifest_path"]).parent for artifact in artifacts})
        legal = f"mpencil-{self.metadata.version}.dist-info/licenses"
        for folder in folders:
            place = legal if folder.samefile(crate) else f"{legal}/crates/{folder.name}"
            files.update({str(file): f"{place}/{file.name}" for file in licences(folder)})
        (scratch / "index").write_text("".join(map(credit, folders)), encoding="utf-8")
        files[str(scratch / "index")] = f"{legal}/crates/index.txt"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()
