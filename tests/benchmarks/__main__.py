"""Print the chosen sections as Markdown. The exit code is 1 if a section broke; a missed target is only marked."""

import argparse
import os
import platform
import sys
import time
from importlib.metadata import version
from pathlib import Path

import exactround

from . import (
    applications,
    assessing,
    browser,
    cells,
    constant,
    draws,
    fair,
    frames,
    literal,
    pages,
    paper,
    programs,
    quality,
    scale,
    speed,
    spreadsheet,
    trees,
)
from .running import Absent, Bench, Failure

SECTIONS = {
    "quality": quality.quality,
    "constant": constant.constant,
    "trees": trees.trees,
    "speed": speed.speed,
    "literal": literal.literal,
    "scale": scale.scale,
    "trace": scale.trace,
    "relax": programs.relax,
    "programs": programs.programs,
    "graphs": applications.graphs,
    "budget": applications.budget,
    "route": applications.route,
    "paper": paper.paper,
    "fair": fair.fair,
    "promise": fair.promise,
    "audit": paper.audit,
    "draw": draws.draw,
    "spreadsheet": spreadsheet.spreadsheet,
    "balance": draws.balance,
    "frames": frames.frames,
    "wide": draws.wide,
    "cells": cells.cells,
    "verifier": browser.verifier,
    "report": pages.report,
    "assess": assessing.assess,
    "million": draws.million,
}
ON_REQUEST = ["million"]
GROUPS = {"files": ["relax", "programs", "graphs", "budget", "route", "paper", "audit"]}


def machine(bench):
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    processor = next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), None)
    packages = ", ".join(f"{name} {version(name)}" for name in ("gmpy2", "numpy", "highspy", "networkx"))
    return (
        f"{processor or platform.machine()}, {os.cpu_count()} cores, {platform.system()}. exactround "
        f"{exactround.__version__}, Python {platform.python_version()}, {packages}. Each measurement has a process and "
        f"one thread of its own, {bench.jobs} at a time. Times are CPU seconds unless a table says otherwise."
        + (" **These are the reduced settings of `--quick`.**" if bench.quick else "")
    )


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    listed = f"{', '.join(SECTIONS)}; files stands for {', '.join(GROUPS['files'])}"
    listed += f" (default: all but {', '.join(ON_REQUEST)})"
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=listed)
    parser.add_argument("--quick", action="store_true", help="fewer and smaller cases, to see that a section works")
    parser.add_argument("--jobs", type=int, default=2, metavar="N", help="measurements at a time (default: 2)")
    arguments = parser.parse_args()
    chosen = arguments.sections or [name for name in SECTIONS if name not in ON_REQUEST]
    names = [name for given in chosen for name in GROUPS.get(given, [given])]
    if unknown := [name for name in names if name not in SECTIONS]:
        parser.error(f"no section is called {unknown[0]}")
    if arguments.jobs < 1:
        parser.error("--jobs is at least 1")
    os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1", VECLIB_MAXIMUM_THREADS="1")
    bench, broken = Bench(arguments.quick, arguments.jobs), False
    print(machine(bench), end="\n\n")
    for name in dict.fromkeys(names):
        began = time.monotonic()
        print(f"## {SECTIONS[name].__doc__.rstrip('.')}", end="\n\n")
        try:
            for block in SECTIONS[name](bench):
                print(block, end="\n\n", flush=True)
        except Absent as reason:
            print(f"Skipped: {reason}.", end="\n\n")
        except Failure as reason:
            print(f"MISSED: {reason}.", end="\n\n")
            broken = True
        print(f"{name} took {time.monotonic() - began:.0f} s", file=sys.stderr)
    return int(broken)


if __name__ == "__main__":
    sys.exit(main())
