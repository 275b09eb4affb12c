"""The programs of docs/python.md and docs/systems.md print what the pages say."""

import re

import pytest

import mpencil
from packages import need
from problems import ROOT, run_python

PAGE = (ROOT / "docs/python.md").read_text(encoding="utf-8")
SYSTEMS = (ROOT / "docs/systems.md").read_text(encoding="utf-8")
PROGRAMS = re.findall(r"```python\n(.*?)```\n(?:\n```text\n(.*?)```)?", PAGE + SYSTEMS, re.DOTALL)


@pytest.mark.parametrize(("program", "output"), PROGRAMS, ids=range(len(PROGRAMS)))
def test_a_program_runs_by_itself(program, output, tmp_path):
    for word, package in [("scipy", "scipy"), (".plot", "matplotlib.pyplot")]:
        if word in program:
            need(package)
    done = run_python(program, tmp_path)
    assert (done.returncode, done.stdout) == (0, output), done.stderr


def test_the_page_opens_with_a_program_and_names_every_function_and_exception():
    assert PAGE.index("```python") == PAGE.index("```") and PROGRAMS[0][1]
    expected = [name for name in mpencil.__all__ if name.islower() or name.endswith(("Error", "Warning"))]
    assert [name for name in expected if not re.search(rf"[`.]{name}\b", PAGE)] == []
