"""What can be established about the Julia package without Julia, and that each check notices a fault."""

import re
import unittest
from pathlib import Path

from abi import abi_faults, claims
from names import name_faults
from syntax import syntax_faults

PACKAGE = Path(__file__).resolve().parent.parent
ROOT = PACKAGE.parent.parent
INCLUDE = ROOT / "include"
INCLUDED = re.findall(r'^include\("(.*)"\)', (PACKAGE / "src/MPencil.jl").read_text("utf-8"), re.MULTILINE)
SOURCE = "\n".join((PACKAGE / "src" / name).read_text("utf-8") for name in INCLUDED)


def with_fault(right: str, wrong: str) -> str:
    assert right in SOURCE, right
    return SOURCE.replace(right, wrong, 1)


class Package(unittest.TestCase):
    def test_every_file_parses(self) -> None:
        for file in PACKAGE.glob("*/*.jl"):
            self.assertEqual(syntax_faults(file.read_text("utf-8")), [], file)

    def test_every_example_of_the_manual_parses(self) -> None:
        examples = re.findall(r"```julia\n(.*?)```", (ROOT / "docs/julia.md").read_text("utf-8"), re.DOTALL)
        self.assertTrue(examples)
        for example in examples:
            self.assertEqual(syntax_faults(example), [], example)

    def test_the_module_includes_every_source_file(self) -> None:
        self.assertCountEqual([*INCLUDED, "MPencil.jl"], [file.name for file in PACKAGE.glob("src/*.jl")])

    def test_constants_structs_and_ccalls_agree_with_the_header(self) -> None:
        self.assertEqual(abi_faults(SOURCE, INCLUDE), [])

    def test_no_ccall_escapes_the_comparison(self) -> None:
        compared = [fault for _, fault in claims(SOURCE, INCLUDE) if fault.startswith("the signature")]
        self.assertEqual(len(compared), SOURCE.count("ccall"))

    def test_every_name_is_defined(self) -> None:
        self.assertEqual(name_faults(SOURCE), [])

    def test_the_package_has_the_version_of_the_library(self) -> None:
        files = (PACKAGE / "Project.toml", ROOT / "Cargo.toml")
        ours, theirs = (re.findall(r"^version = .*", file.read_text("utf-8"), re.MULTILINE)[0] for file in files)
        self.assertEqual(ours, theirs)


class Checks(unittest.TestCase):
    def test_broken_syntax_is_noticed(self) -> None:
        for right, wrong in [("\nend\n", "\n"), ("Ptr{Cvoid}", "Ptr{Cvoid"), ("? 1 : 0", "? 1"), ("a, 1)", "a, 1")]:
            self.assertTrue(syntax_faults(with_fault(right, wrong)), wrong)

    def test_each_kind_of_drift_from_the_header_is_noticed(self) -> None:
        for right, wrong, fault in [
            ("CANCELLED = -5", "CANCELLED = -6", "the value of MPENCIL_CANCELLED"),
            ("const MPENCIL_INTERNAL = -8", "", "MPENCIL_INTERNAL is missing"),
            ("threads::Int32", "threads::Int64", "the offset of mpencil_options.seed"),
            ("m::Int64\n    n::Int64", "n::Int64\n    m::Int64", "the offset of mpencil_solution.m"),
            ("    share_count::Int64\n", "", "the size of mpencil_options"),
            ("condition::Ptr{Float64}", "condition::Ptr{Int64}", "the type of mpencil_solution.condition"),
            ("(Ptr{Cvoid}, Float64)", "(Float64, Ptr{Cvoid})", "the type of mpencil_options.progress"),
            ("solve_real), Int32", "solve_real), Int64", "the signature of mpencil_solve_real"),
            ("Int64, Ptr{Float64}", "Int64, Ptr{ComplexF64}", "the signature of mpencil_solve_real"),
            ("m, n, r, terms,", "n, m, r, terms,", "the arguments of mpencil_solve_polynomial"),
            ("(Int32,), status", "(Int32), status", "no tuple"),
            (":mpencil_merge", ":mpencil_join", "mpencil_join is not in the header"),
        ]:
            self.assertIn(fault, "\n".join(abi_faults(with_fault(right, wrong), INCLUDE)))

    def test_a_misspelt_name_or_a_forgotten_field_is_noticed(self) -> None:
        for right, wrong, fault in [
            ("unsafe_load(source", "unsafe_lode(source", "unsafe_lode is not defined"),
            ("    capacity = n\n", "", "capacity is not defined"),
            ("s.normal_rank", "s.rank", "rank is not defined"),
            ("        s.dimension,\n", "", "Solution is not given its 13 fields"),
        ]:
            self.assertIn(fault, name_faults(with_fault(right, wrong)))
