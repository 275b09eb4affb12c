"""The binding agrees with mpencil.h, and lacks nothing of it."""

import ctypes
import dataclasses
import os
import re
import shlex
import subprocess
from typing import get_args

import pytest

import mpencil
from declarations import translate
from mpencil import _curves, _header, _operators, _options, _status, _tensors
from packages import on_linux
from problems import ROOT, SOURCE

HEADER = (ROOT / "include/mpencil.h").read_text()
STRUCTS = {name: kind for name, kind in vars(_header).items() if name.startswith("mpencil_")}
del STRUCTS["mpencil_complex"]
C_NAMES = {
    None: "void",
    ctypes.c_int32: "int32_t",
    ctypes.c_int64: "int64_t",
    ctypes.c_double: "double",
    ctypes.c_void_p: "void *",
    ctypes.c_char_p: "char *",
}


def c_function(result, *arguments):
    return f"{c_type(result)} (*)({', '.join(map(c_type, arguments)) or 'void'})"


def c_type(kind):
    if kind in C_NAMES:
        return C_NAMES[kind]
    if issubclass(kind, ctypes.Structure):
        return kind.__name__
    return c_function(kind._restype_, *kind._argtypes_) if hasattr(kind, "_restype_") else f"{c_type(kind._type_)} *"


def has_type(expression, written):
    return f"_Generic({expression}, {written}: 1, default: 0)"


def compiler_verdict(claims):
    """What the C compiler says against the claims. ctypes knows no const, so the header is read without it."""
    program = '#include <stddef.h>\n#include <stdint.h>\n#define const\n#include "mpencil.h"\n'
    program += "".join(f'_Static_assert({claim}, "{claim}");\n' for claim in claims)
    command = [*shlex.split(os.environ.get("CC", "cc")), "-std=c11", "-fsyntax-only", f"-I{ROOT}/include", "-xc", "-"]
    done = subprocess.run(command, input=program, capture_output=True, text=True, check=False)
    return done.stderr if done.returncode else ""


def test_the_declarations_are_those_of_todays_header():
    assert (SOURCE / "mpencil/_header.py").read_text() == translate(HEADER), "run `make header` in bindings/python"
    assert set(_header.FUNCTIONS) == set(re.findall(r"^\w.*\b(mpencil_\w+)\(", HEADER, re.MULTILINE))


@on_linux
def test_the_compiler_confirms_each_layout_signature_and_constant():
    claims = [f"{name} == {code}" for name, code in vars(_header).items() if name.startswith("MPENCIL_")]
    claims += [has_type(name, c_function(*types)) for name, types in _header.FUNCTIONS.items()]
    claims.append(f"sizeof(mpencil_complex) == {ctypes.sizeof(_header.mpencil_complex)}")
    for name, struct in STRUCTS.items():
        claims.append(f"sizeof({name}) == {ctypes.sizeof(struct)}")
        for field, kind in struct._fields_:
            claims.append(f"offsetof({name}, {field}) == {getattr(struct, field).offset}")
            claims.append(has_type(f"(({name} *)0)->{field}", c_type(kind)))
    assert compiler_verdict(claims) == ""


@pytest.mark.parametrize(
    "claim", ["offsetof(mpencil_options, seed) == 8", has_type("mpencil_version", "int (*)(void)")]
)
@on_linux
def test_the_compiler_refutes_a_false_claim(claim):
    assert claim in compiler_verdict([claim])


@pytest.mark.parametrize(
    "addition", ["float mpencil_f(void);", "extern int64_t mpencil_x;", "#define MPENCIL_X 1.5", "enum e { A };"]
)
def test_the_generator_passes_over_nothing(addition):
    with pytest.raises(ValueError):
        translate(f"{HEADER}\n{addition}\n")


def test_every_function_is_called():
    code = "".join(file.read_text() for file in (SOURCE / "mpencil").glob("*.py"))
    called = set(re.findall(r"library\.(mpencil_\w+)", code))
    # mpencil_h2_reduce_mimo does that one's work.
    assert called == set(_header.FUNCTIONS) - {"mpencil_h2_reduce_state_space"}


def names(record, prefix=""):
    return {prefix + field.name for field in dataclasses.fields(record)}


def test_every_field_is_offered():
    # Those that are named here are lengths of arrays, or go by another name.
    offered = {
        "mpencil_options": {*mpencil.Options.__annotations__, "size", "user", "target_length", "indices_length"},
        "mpencil_solution": {*names(mpencil.Solution), *names(mpencil.ClosestMiss, "closest_"), "component_count"}
        | {*names(mpencil.KroneckerStructure), "right_index_count", "left_index_count", "infinite_chain_count"}
        | {"has_structure", "step_count", "steps"},
        "mpencil_step": names(mpencil.TraceStep),
        "mpencil_points": {*_curves.Found._fields, "axes", "count"},
        "mpencil_component": {*names(mpencil.Component), *names(mpencil.Equation, "equation_"), "equation_terms"},
        "mpencil_block": {*names(mpencil.PolynomialBlock), "m", "n", "terms", "a", "lda"},
        "mpencil_sparse_block": {"m", "n", "terms", "exponents", "column_start", "row", "value"},
        "mpencil_delays": {*names(mpencil.DelayMargins), "count", "interval_count"},
        "mpencil_models": {*names(mpencil.Models), *mpencil.ArmaModel._fields, "global"}
        | {"count", "parameter_count", "parameters", "realizations"},
    }
    bodies = dict(re.findall(r"typedef struct (\w+) \{(.*?)\}", HEADER, re.DOTALL))
    for name, struct in STRUCTS.items():
        reserved = set(re.findall(r"\* Reserved:[^;]*\b(\w+);", bodies[name]))
        assert {field for field, _ in struct._fields_} - offered[name] == reserved
    assert offered["mpencil_options"] <= set(vars(_header.mpencil_options))


def test_every_constant_is_offered():
    assert set(get_args(_options.Method)) == set(_options.METHODS)
    assert set(get_args(_options.Vectors)) == set(_options.VECTORS)
    assert set(get_args(_operators.Scaling)) == set(_operators.SCALINGS)
    assert set(get_args(_tensors.TransformKind)) == set(_tensors.TRANSFORMS)
    families = re.compile("MPENCIL_(?!METHOD_|VECTORS_|SCALING_|TRANSFORM_|COMMUTATOR|ANTICOMMUTATOR)")
    statuses = sorted(code for name, code in vars(_header).items() if families.match(name))
    assert statuses == sorted([*_status.ERRORS, _header.MPENCIL_OK, _header.MPENCIL_INCOMPLETE])


def test_the_version_is_the_crates():
    assert f'\nversion = "{mpencil.version()}"\n' in (ROOT / "Cargo.toml").read_text()
