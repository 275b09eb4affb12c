"""What the build cannot do, it refuses with the reason. install.sh tests what it can."""

import pytest

from packages import need
from problems import SOURCE, run_python


@pytest.mark.parametrize(
    ("hook", "cargo", "words"),
    [
        ("build_sdist", "false", "no sdist"),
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
