"""Who imports whom, read from the source. Imports inside functions and for type checking count too."""

import ast
from functools import cache

from tests.support.designs import ROOT

SOURCES = {
    ".".join(path.relative_to(folder).with_suffix("").parts).removesuffix(".__init__"): path
    for folder, package in ((ROOT, "gearcad"), (ROOT / "freecad_addon", "gearcad_workbench"))
    for path in (folder / package).rglob("*.py")
}


@cache
def tree(module):
    return ast.parse(SOURCES[module].read_text(encoding="utf-8"))


@cache
def imported(module):
    """The modules that this one names in an import."""
    return tuple(_imports(module))


def _imports(module):
    package = module.split(".") if SOURCES[module].name == "__init__.py" else module.split(".")[:-1]
    for node in ast.walk(tree(module)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) + 1 - node.level] if node.level else []
            source = ".".join([*start, *filter(None, [node.module])])
            for alias in node.names:
                if alias.name != "__version__":
                    yield f"{source}.{alias.name}" if f"{source}.{alias.name}" in SOURCES else source
