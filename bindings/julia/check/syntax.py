"""Julia source as a tree, from tree-sitter's grammar."""

import re
from collections.abc import Iterator

import tree_sitter_julia
from tree_sitter import Language, Node, Parser

PARSER = Parser(Language(tree_sitter_julia.language()))


def parse(source: str) -> Node:
    return PARSER.parse(source.encode()).root_node


def text(node: Node) -> str:
    return (node.text or b"").decode()


def parts(node: Node) -> list[Node]:
    """The children, without punctuation and comments."""
    return [child for child in node.named_children if not child.type.endswith("comment")]


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in node.children:
        yield from walk(child)


def calls(root: Node, name: str) -> Iterator[list[Node]]:
    """The arguments of each call of a function or a macro."""
    for node in walk(root):
        if node.type in ("call_expression", "macrocall_expression") and text(parts(node)[0]) == name:
            yield parts(parts(node)[1])


def structs(root: Node) -> dict[str, list[tuple[str, str]]]:
    """The name and the type of each field of each struct."""
    found = {}
    for node in walk(root):
        if node.type == "struct_definition":
            head, *fields = parts(node)
            found[re.split(r"\W", text(head))[0]] = [(text(parts(f)[0]), text(parts(f)[1])) for f in fields]
    return found


def syntax_faults(source: str) -> list[str]:
    root = parse(source)
    lines = [node.start_point[0] + 1 for node in walk(root) if node.is_error or node.is_missing]
    return [f"syntax error at line {min(lines, default=1)}"] if root.has_error else []
