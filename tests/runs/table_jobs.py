"""The jobs with strata, arms, subtotals and two-line headers, which the tests of both checkers run."""

from pathlib import Path

import exactround

JOBS, MISREADS = Path(__file__).parent / "jobs", Path(__file__).parents[1] / "formats" / "tables" / "misreads"
RUNS = {
    "strata": ("draw", JOBS / "strata.csv", {"id": "id", "size": 5, "per": "village"}),
    "chances": ("draw", JOBS / "certainty.csv", {"id": "school", "size": 2, "weight": "pupils", "with_chances": True}),
    "arms": ("draw", JOBS / "arms-wide.csv", {"cells": True, "quota": "block"}),
    "subtotals": ("round", JOBS / "subtotals.csv", {"cells": True, "multiple": 10}),
    "two margins": ("draw", MISREADS / "ipf.csv", {"cells": True, "quota": "zone,age"}),
    "three margins": ("round", MISREADS / "ipf.csv", {"cells": True, "quota": "zone,age,tenure"}),
    "merged": ("round", JOBS / "merged-header.xlsx", {"cells": True}),
    "pivot": ("round", JOBS / "pandas-pivot.csv", {"cells": True}),
    "inner label": ("round", MISREADS / "numeric-inner-label.csv", {"cells": True, "id": "region,age"}),
    "noise": ("draw", JOBS / "solver-noise.csv", {"probability": "chance", "quota": "paper,reviewer", "repair": True}),
}


def run(name, folder, **more):
    """The result, and the path of its answer."""
    command, source, flags = RUNS[name]
    answer, seed = folder / f"answer{source.suffix}", {"seed": "s"} if command == "draw" else {}
    return getattr(exactround, command)(
        source, solution=answer, output=folder / "run.jsonl", **seed | flags | more
    ), answer
