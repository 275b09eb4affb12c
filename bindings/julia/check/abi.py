"""Compares the Julia package with mpencil.h.

Each constant, struct and ccall becomes static assertions in C, for the C compiler to judge. Julia lays out
an immutable struct of numbers and pointers as C does, so its twin in C has its sizes and offsets.
"""

import os
import re
import shlex
import subprocess
from collections.abc import Iterator
from pathlib import Path

from syntax import calls, parse, parts, structs, text, walk
from tree_sitter import Node

# A claim in C, and what is wrong if it is false.
Claim = tuple[str, str]

C_TYPES = {
    "Int32": "int32_t",
    "Int64": "int64_t",
    "Float64": "double",
    "ComplexF64": "double _Complex",
    "Cvoid": "void",
    "Cstring": "char *",
}
# Constants of the header that belong to functions which the package does not offer.
NOT_OFFERED = re.compile(r"MPENCIL_((ANTI)?COMMUTATOR|TRANSFORM_)")
# Julia's pointers have no const.
PREAMBLE = '#include <stddef.h>\n#include <stdint.h>\n#define const\n#include "mpencil.h"\n'


def c_type(julia: str) -> str:
    pointer = re.fullmatch(r"(?:Ptr|Ref)\{(.*)\}", julia)
    return c_type(pointer[1]) + " *" if pointer else C_TYPES.get(julia, julia)


def function_type(result: Node, arguments: Node) -> str:
    types = ", ".join(c_type(text(argument)) for argument in parts(arguments))
    return f"{c_type(text(result))} (*)({types or 'void'})"


def has_type(expression: str, expected: str) -> str:
    return f"_Generic({expression}, {expected}: 1, default: 0)"


def constant_claims(root: Node, header: str) -> Iterator[Claim]:
    declared = set()
    for node in walk(root):
        if node.type == "const_statement":
            name, _, value = map(text, parts(parts(node)[0]))
            if name.startswith("MPENCIL_"):
                declared.add(name)
                yield f"{name} == {value}", f"the value of {name}"
    for name in re.findall(r"#define (MPENCIL_\w+) +\S", header):
        if name not in declared and not NOT_OFFERED.match(name):
            yield "0", f"{name} is missing"


def struct_claims(root: Node, header: str) -> Iterator[Claim]:
    declared = structs(root)
    [(_, result, arguments)] = calls(root, "@cfunction")
    for name in sorted(set(re.findall(r"typedef struct (mpencil_\w+) \{", header)) - {"mpencil_complex"}):
        # A trailing underscore gets round a keyword of Julia's.
        fields = [(field.rstrip("_"), c_type(julia)) for field, julia in declared.get(name, [])]
        members = " ".join(f"{kind} {field};" for field, kind in fields)
        twin = f"struct {{ {members} }}"
        yield f"sizeof({twin}) == sizeof({name})", f"the size of {name}"
        for field, kind in fields:
            if field == "progress" and kind == "void *":
                kind = function_type(result, arguments)
            yield f"offsetof({twin}, {field}) == offsetof({name}, {field})", f"the offset of {name}.{field}"
            yield has_type(f"(({name} *)0)->{field}", kind), f"the type of {name}.{field}"


def ccall_claims(root: Node, header: str) -> Iterator[Claim]:
    for target, result, types, *values in calls(root, "ccall"):
        name = text(target).removeprefix("entry(:").removesuffix(")")
        declaration = re.search(rf"\b{re.escape(name)}\(([^)]*)\);", header)
        if not declaration or types.type != "tuple_expression":
            yield "0", f"{name} is not in the header, or its argument types are no tuple"
            continue
        yield has_type(f"&{name}", function_type(result, types)), f"the signature of {name}"
        # Types cannot tell m from n, so each argument must be a variable with the parameter's name.
        parameters = re.findall(r"[ *](\w+)(?:,|$)", declaration[1])
        yield str(int(parameters == list(map(text, values)))), f"the arguments of {name}"


def claims(source: str, include: Path) -> list[Claim]:
    root = parse(source)
    header = re.sub(r"/\*.*?\*/", "", (include / "mpencil.h").read_text(), flags=re.DOTALL)
    return [*constant_claims(root, header), *struct_claims(root, header), *ccall_claims(root, header)]


def abi_faults(source: str, include: Path) -> list[str]:
    program = PREAMBLE + "".join(f'_Static_assert({c}, "{fault}");\n' for c, fault in claims(source, include))
    command = [*shlex.split(os.environ.get("CC", "cc")), "-std=c11", "-fsyntax-only", f"-I{include}", "-xc", "-"]
    compiled = subprocess.run(command, input=program, text=True, capture_output=True, check=False)
    if compiled.returncode == 0:
        return []
    return [line for line in compiled.stderr.splitlines() if "error" in line] or [compiled.stderr]
