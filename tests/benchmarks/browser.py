"""The verifier in headless Chromium."""

import tempfile
import time
from pathlib import Path

import exactround
from tests.browser import chromium

from .draws import margins, units
from .running import Absent
from .tables import marks, table


def verifier(bench):
    """The verifier in a browser."""
    if not chromium.executable():
        raise Absent(chromium.ABSENT)
    n, strata, k = bench.pick((10_000, 1000, 100), (200, 20, 10))
    cases = {
        f"{n:,} × 10": (units(n), 60),
        f"{n:,} × 10, {strata:,} strata": (units(n, strata=strata), 60),
        f"{k} × {k} table": (margins(k), 60),
        f"{10 * n:,} × 10": (units(10 * n), None),
    }
    rows = []
    with tempfile.TemporaryDirectory(prefix="exactround-benchmark-") as folder, chromium.verifier(Path(folder)) as tab:
        for name, (instance, most) in cases.items():
            path = Path(folder, "draw.jsonl")
            exactround.draw(instance, seed=1, output=path)
            began = time.monotonic()
            verified = tab.choose(path)["verdict"] == "verified"
            seconds = time.monotonic() - began
            rows.append([name, seconds, marks(verified=verified, time=most is None or seconds < most)])
        version = tab.call("Browser.getVersion")["product"]
    yield f"In {version}, by the clock, from choosing the file to the verdict. The target at {n:,} units is a minute."
    yield table(["Draw", "Seconds", "Target"], rows)
