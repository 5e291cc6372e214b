"""One name is one thing. Only the checker, which shares no code with the rest, has classes that repeat a name."""

import ast
from collections import defaultdict
from pathlib import Path

import exactround

MATROIDS = {"Bases", "Dual", "Graphic", "Linear", "Matroid", "Minor", "Transversal"}
TWINS = MATROIDS | {"Draw", "FairPhase", "Level", "LevelPhase", "Network", "Phase", "Row", "Schedule", "System", "Wall"}
"""What the checker and the solver each define for themselves."""


def clashes(root, twins):
    """A protocol may have the name of the class that it stands for."""
    homes = defaultdict(list)
    for path in sorted(root.rglob("*.py")):
        for node in ast.parse(path.read_bytes()).body:
            if isinstance(node, ast.ClassDef) and "Protocol" not in map(ast.unparse, node.bases):
                place = path.relative_to(root)
                homes[node.name, node.name in twins and place.parts[0] == "checker"].append(place.as_posix())
    return {name: places for (name, _), places in homes.items() if len(places) > 1}


def test_no_two_classes_share_a_name():
    assert clashes(Path(exactround.__file__).parent, TWINS) == {}


def test_only_a_twin_in_the_checker_may_repeat_a_name(tmp_path):
    (tmp_path / "checker").mkdir()
    for name, classes in {"a.py": "ABC", "b.py": "C", "checker/c.py": "AB"}.items():
        (tmp_path / name).write_text("".join(f"class {letter}: ...\n" for letter in classes))
    assert clashes(tmp_path, {"A", "C"}) == {"B": ["a.py", "checker/c.py"], "C": ["a.py", "b.py"]}
