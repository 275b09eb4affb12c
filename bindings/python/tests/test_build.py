"""What the build cannot do, it refuses with the reason. install.sh and `make wheels` test what it can."""

import re
import tarfile

import pytest

import mpencil
from packages import need
from problems import SOURCE, run_python


@pytest.mark.parametrize(
    ("hook", "cargo", "words"),
    [
        ("build_editable", "false", "no editable install"),
        ("build_wheel", "absent-cargo", "needs Rust"),
        ("build_wheel", "false", "cargo could not build"),
    ],
)
def test_a_refused_build_says_why_and_leaves_no_file(hook, cargo, words, tmp_path):
    need("hatchling.build")
    done = run_python(f"from hatchling import build; build.{hook}({str(tmp_path)!r})", SOURCE.parent, CARGO=cargo)
    assert done.returncode == 1 and words in done.stderr and "Traceback" not in done.stderr
    assert not list(tmp_path.iterdir())


def test_a_wheel_for_an_unknown_target_is_refused(tmp_path):
    need("hatchling.build")
    code = f"from hatchling import build; build.build_wheel({str(tmp_path)!r})"
    done = run_python(code, SOURCE.parent, CARGO="false", CARGO_BUILD_TARGET="wasm32-wasip1")
    assert done.returncode == 1 and "CARGO_BUILD_TARGET is wasm32-wasip1" in done.stderr


def test_the_sdist_has_the_crate_and_builds_as_far_as_cargo_by_itself(tmp_path):
    need("hatchling.build")
    code = f"from hatchling import build; build.build_sdist({str(tmp_path)!r})"
    assert run_python(code, SOURCE.parent, CARGO="false").returncode == 0
    name = f"mpencil-{mpencil.__version__}"
    with tarfile.open(tmp_path / f"{name}.tar.gz") as archive:
        for member in archive:
            (tmp_path / member.name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / member.name).write_bytes(archive.extractfile(member).read())
    crate = tmp_path / name / "crate"
    benchmarks = re.findall(r'bench]]\nname = "(\w+)"', (crate / "Cargo.toml").read_text())
    assert benchmarks and all((crate / "benches" / f"{own}.rs").is_file() for own in benchmarks)
    assert all((crate / own).is_file() for own in ("Cargo.lock", "build.rs", "src/lib.rs", "LICENSE-MIT"))
    done = run_python("from hatchling import build; build.build_wheel('.')", tmp_path / name, CARGO="false")
    assert "cargo could not build" in done.stderr
