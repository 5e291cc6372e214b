"""No files of the package import each other in a circle, wherever in a file the import stands."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import networkx as nx
import pytest

import exactround


def import_graph(root):
    """An edge from each file to each that it takes a name from. `from package import child` takes from the child."""
    files = {
        ".".join(path.relative_to(root.parent).with_suffix("").parts).removesuffix(".__init__"): path
        for path in root.rglob("*.py")
    }
    graph = nx.DiGraph()
    for module, path in files.items():
        package = module if path.name == "__init__.py" else module.rpartition(".")[0]
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                graph.add_edges_from((module, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), package)
                children = (f"{source}.{alias.name}" for alias in node.names)
                graph.add_edges_from((module, child if child in files else source) for child in children)
    return graph.subgraph(files)


def circles(graph):
    """One circle from each tangle."""
    tangles = (graph.subgraph(part) for part in nx.strongly_connected_components(graph) if len(part) > 1)
    return sorted(" → ".join(module for module, _ in nx.find_cycle(tangle, min(tangle))) for tangle in tangles)


def test_the_package_has_no_circle():
    graph = import_graph(Path(exactround.__file__).parent)
    assert graph.has_edge("exactround.walk.basis", "exactround.lp")
    assert circles(graph) == []


@pytest.mark.parametrize(
    ("b", "expected"),
    [
        ("import os", []),
        ("from . import c", []),
        ("from .a import f", ["p.a → p.b"]),
        ("from . import a", ["p.a → p.b"]),
        ("import p.a", ["p.a → p.b"]),
        ("def g():\n    from p.a import f", ["p.a → p.b"]),
        ("if TYPE_CHECKING:\n    from .a import f", ["p.a → p.b"]),
        ("from . import f", ["p → p.a → p.b"]),
    ],
)
def test_planted_circles_are_found(tmp_path, b, expected):
    (tmp_path / "p").mkdir()
    for name, text in {"__init__": "from .a import f", "a": "from .b import g", "b": b, "c": ""}.items():
        (tmp_path / "p" / f"{name}.py").write_text(text)
    assert circles(import_graph(tmp_path / "p")) == expected
