"""Finds what Julia would only find at run time: a misspelt name, or a struct built with too few fields."""

from collections.abc import Iterator

from syntax import calls, parse, parts, structs, text, walk
from tree_sitter import Node

# What the package uses of Base and Core, and the fields that it uses of their objects.
FROM_JULIA = """
    AbstractArray AbstractMatrix AbstractVector Any ArgumentError Array Base Bool C_NULL ComplexF64 Cstring
    Cvoid Dict DimensionMismatch ENV Exception Float64 Function GC IO Int Int32 Int64 Integer Libdl Matrix
    Nothing Number Ptr Real Ref String Symbol Tuple Type Union Vector VersionNumber
    all append! ccall collect convert current_task disable_sigint eltype enumerate error fill first foreach get
    include isempty iterate join length map merge nothing pointer_from_objref print prod push! real reenable_sigint
    repr size sizeof sort sum throw undef unsafe_load unsafe_pointer_to_objref unsafe_string values vec zeros zip
"""
FIELDS_FROM_JULIA = "dlopen dlsym getindex iterate length show showerror size sticky"


def targets(node: Node) -> Iterator[str]:
    """The names that a signature, a parameter or the left side of an assignment binds."""
    if node.type == "identifier":
        yield text(node)
    elif node.type in ("typed_expression", "named_argument", "splat_expression", "binary_expression"):
        yield from targets(parts(node)[0])
    elif node.type not in ("index_expression", "field_expression", "unary_typed_expression"):
        for part in parts(node):
            yield from targets(part)


def bound(root: Node) -> set[str]:
    binders = ("assignment", "signature", "type_head", "for_binding", "do_clause", "catch_clause",
               "arrow_function_expression", "named_argument", "named_field")
    return {name for node in walk(root) if node.type in binders for name in targets(parts(node)[0])}


def defined(statement: Node) -> str:
    """The name that a top-level statement gives to the module, if any."""
    if statement.type not in ("function_definition", "struct_definition", "const_statement", "assignment"):
        return ""
    return next(text(node) for node in walk(statement) if node.type == "identifier")


def name_faults(source: str) -> list[str]:
    root = parse(source)
    layouts = structs(root)
    known = {*FROM_JULIA.split(), *map(defined, parts(root))}
    fields = {*FIELDS_FROM_JULIA.split(), *(field for layout in layouts.values() for field, _ in layout)}
    faults = []
    for statement in parts(root):
        visible = known | bound(statement) | (fields if statement.type == "struct_definition" else set())
        for node in walk(statement):
            parent = node.parent
            if node.type != "identifier" or not parent or parent.type in ("quote_expression", "macro_identifier"):
                continue
            is_field = parent.type == "field_expression" and node != parts(parent)[0]
            if text(node) not in (fields if is_field else visible):
                faults.append(f"{text(node)} is not defined")
    for name, layout in layouts.items():
        if any(len(arguments) != len(layout) for arguments in calls(root, name)):
            faults.append(f"{name} is not given its {len(layout)} fields")
    return faults
