"""Words are made last and never read back, and a method's name stays with the method."""

import ast
import re

import pytest

from tests.support.imports import SOURCES, tree

MAY_NAME = {"gearcad.rating", "gearcad.standards", "gearcad.inputs"}
MAY_NAME |= {"gearcad_workbench.sizing"}  # whose starting design chooses one, as a design file would
SENTENCES = {"message", "cause", "remedy", "detail", "reason", "brief", "about", "heat_treatment"}
READERS = {"split", "rsplit", "partition", "rpartition", "startswith", "endswith", "find", "index", "replace", "count"}
READERS |= {"removeprefix", "removesuffix"}


def _is_a_sentence(node):
    if isinstance(node, ast.Subscript) and isinstance(node.slice, ast.Constant):
        return node.slice.value in SENTENCES
    return isinstance(node, ast.Attribute) and node.attr in SENTENCES


def _reads_a_sentence(node):
    if isinstance(node, ast.Compare):
        against_none = all(isinstance(operator, ast.Is | ast.IsNot) for operator in node.ops)
        return not against_none and any(map(_is_a_sentence, [node.left, *node.comparators]))
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute):
        if ast.unparse(node.func.value) == "re":
            return any(map(_is_a_sentence, node.args))
        return node.func.attr in READERS and _is_a_sentence(node.func.value)
    return isinstance(node, ast.Subscript) and _is_a_sentence(node.value)


@pytest.mark.parametrize(
    "code", ["f.message.partition('.')", "'key' in check['detail']", "re.search('N', f.cause)", "f.remedy[:3]"]
)
def test_the_search_knows_reading_when_it_sees_it(code):
    assert any(map(_reads_a_sentence, ast.walk(ast.parse(code))))


def test_no_code_reads_a_message():
    found = ((module, node) for module in SOURCES for node in ast.walk(tree(module)) if _reads_a_sentence(node))
    assert [f"{module}: {ast.unparse(node)}" for module, node in found] == []


def test_no_method_is_named_outside_rating_standards_and_inputs():
    names = re.compile("jgma|lewis|iso6336|agma|vdi2736", re.I)
    naming = {module for module, path in SOURCES.items() if names.search(path.read_text("utf-8"))}
    assert {".".join(module.split(".")[:2]) for module in naming} <= MAY_NAME
    assert "gearcad.rating.methods" in naming
