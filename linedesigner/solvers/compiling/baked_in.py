"""Find the constants and record types that kernels import, and that so become part of their machine code."""

import ast
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

IMPORT = re.compile(r"^from (linedesigner[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)
Name = tuple[str, str]  # a module, and a name in it


def baked_in(sources: Iterable[Path], root: Path) -> list[str]:
    """The definitions that `sources` import from the package under `root`, and those that these are made from.

    The files are read and not imported, which would load numba.
    """
    own = set(sources)
    waiting = [name for source in own for name in _imports(source).values()]
    found: dict[Name, str] = {}
    while waiting:
        module, name = wanted = waiting.pop()
        path = root.joinpath(*module.split(".")).with_suffix(".py")
        if wanted in found or path in own or not path.is_file():
            continue
        found[wanted] = ""
        if definition := _definitions(path).get(name):
            found[wanted] = ast.unparse(definition)
            waiting += [(module, each.id) for each in ast.walk(definition) if isinstance(each, ast.Name)]
        elif origin := _imports(path).get(name):
            waiting.append(origin)
    return [text for _, text in sorted(found.items()) if text]


@cache
def _imports(path: Path) -> dict[str, Name]:
    statements = IMPORT.findall(path.read_text(encoding="utf-8"))
    return {
        alias or name: (module, name)
        for module, names in statements
        for name, alias in re.findall(r"(\w+)(?: as (\w+))?", names)
    }


@cache
def _definitions(path: Path) -> dict[str, ast.stmt]:
    """A module's constants and named tuples, by name."""
    found: dict[str, ast.stmt] = {}
    for node in ast.parse(path.read_bytes()).body:
        if isinstance(node, ast.ClassDef) and "NamedTuple" in map(ast.unparse, node.bases):
            found[node.name] = node
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            names = (each for each in ast.walk(node) if isinstance(each, ast.Name))
            found |= {each.id: node for each in names if isinstance(each.ctx, ast.Store)}
    return found
