"""What a report costs beyond the check that it includes."""

import json
import tempfile
import time
from functools import partial
from pathlib import Path

import exactround
from exactround.report import certificate_page

from .draws import units
from .tables import table


def _figures(n):
    with tempfile.TemporaryDirectory(prefix="exactround-benchmark-") as folder:
        source, page = Path(folder, "units.json"), Path(folder, "page.html")
        source.write_text(json.dumps(units(n, rows=1, strata=12)))
        result = exactround.draw(source, seed="1", output=Path(folder, "units.cert.jsonl"))
        start = time.process_time()
        assert exactround.check(result)
        checked = time.process_time()
        assert certificate_page(result, page)
        check, report = checked - start, time.process_time() - checked
        return f"{n:,}", check, report, report / check, page.stat().st_size / 10**6


def report(bench):
    """The page of a draw."""
    lines = bench.run([partial(_figures, n) for n in bench.pick([100_000], [2000])])
    yield "A report includes the check."
    yield table(["Units", "Check", "Report", "Report / check", "Page, MB"], lines)
