"""The programs of the READMEs, docs/python.md, docs/systems.md and docs/control.md print what the pages say."""

import re

import pytest

import mpencil
from packages import need
from problems import ROOT, run_python

PAGE = (ROOT / "docs/python.md").read_text(encoding="utf-8")
SYSTEMS = (ROOT / "docs/systems.md").read_text(encoding="utf-8")
CONTROL = (ROOT / "docs/control.md").read_text(encoding="utf-8")
READMES = "".join((ROOT / folder / "README.md").read_text(encoding="utf-8") for folder in (".", "bindings/python"))
PROGRAM = r"```python\n(.*?)```\n(?:\n```text\n(.*?)```)?"
PROGRAMS = re.findall(PROGRAM, PAGE + SYSTEMS + READMES, re.DOTALL)


@pytest.mark.parametrize(("program", "output"), PROGRAMS, ids=range(len(PROGRAMS)))
def test_a_program_runs_by_itself(program, output, tmp_path):
    for word, package in [("scipy", "scipy"), (".plot", "matplotlib.pyplot")]:
        if word in program:
            need(package)
    done = run_python(program, tmp_path)
    assert (done.returncode, done.stdout) == (0, output), done.stderr


@pytest.mark.parametrize(("program", "output"), re.findall(PROGRAM, CONTROL, re.DOTALL), ids=lambda _: "")
def test_a_program_for_control_engineers_prints_its_output(program, output, capsys):
    """They share this process, as python-control takes seconds to import."""
    for package in re.findall(r"^(?:import|from) (\w+)", program, re.MULTILINE):
        need(package)
    exec(program, {})  # noqa: S102 (the project's own page)
    assert output and capsys.readouterr().out == output


def test_the_table_of_the_readme_names_only_functions_and_options_that_exist():
    rows = [
        row.split("|")[2] for row in READMES.split("## Which function?")[1].split("\n## ")[0].splitlines() if "|" in row
    ]
    names = re.findall(r"`(\w+)`", " ".join(rows))
    assert len(names) > 20 and set(names) <= {*mpencil.__all__, *mpencil.Options.__annotations__}


def test_the_page_opens_with_a_program_and_names_every_function_and_exception():
    assert PAGE.index("```python") == PAGE.index("```") and PROGRAMS[0][1]
    expected = [name for name in mpencil.__all__ if name.islower() or name.endswith(("Error", "Warning"))]
    assert [name for name in expected if not re.search(rf"[`.]{name}\b", PAGE)] == []
