"""A draw as a user makes it, from a CSV file to the answer and the certificate, beside R on the same file."""

import os
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from .running import Failure
from .tables import mark, table

COLUMNS = [f"x{j}" for j in range(1, 11)]

SAMPLECUBE = """
suppressMessages(library(sampling)); set.seed(1)
took <- system.time({
  frame <- read.csv("frame.csv")
  samplecube(as.matrix(frame[-1]), frame$p, order = 1, comment = FALSE, method = 2)
})
cat(took[["user.self"]] + took[["sys.self"]])
"""


def write_frame(path, n):
    """Ids, chances in hundredths, five columns of integers up to 1,000, and five of such amounts with cents."""
    rng = random.Random(0)
    with path.open("w") as file:
        print("id", "p", *COLUMNS, sep=",", file=file)
        for i in range(1, n + 1):
            counts = [rng.randint(1, 1000) for _ in range(5)]
            amounts = [f"{rng.randint(1, 99_999) / 100:.2f}" for _ in range(5)]
            print(f"u{i}", rng.randint(1, 99) / 100, *counts, *amounts, sep=",", file=file)


def _command(folder, *arguments):
    """The CPU seconds and the peak MB of the whole command, with its start-up."""
    child = subprocess.Popen([sys.executable, "-m", "exactround", *arguments], cwd=folder, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        raise Failure(f"`exactround {arguments[0]}` ended with the code {child.returncode}")
    return usage.ru_utime + usage.ru_stime, round(usage.ru_maxrss / 2**10)


def _samplecube(folder):
    if not shutil.which("Rscript"):
        return 0.0
    done = subprocess.run(["Rscript", "-e", SAMPLECUBE], cwd=folder, capture_output=True, text=True)
    return float(done.stdout) if done.returncode == 0 else 0.0


def _once(folder):
    flags = "--id", "id", "--probability", "p", "--balance", ",".join(COLUMNS), "--seed", "1"
    draw = _command(folder, "draw", "frame.csv", *flags, "--solution", "answer.csv")
    r = _samplecube(folder)
    return (
        *draw,
        r,
        *_command(folder, "check", "frame.cert.jsonl", "--instance", "frame.csv", "--solution", "answer.csv"),
    )


def spreadsheet(bench):
    """A draw from a CSV file."""
    n, runs = bench.pick((100_000, 3), (2000, 1))
    with tempfile.TemporaryDirectory(prefix="exactround-benchmark-") as folder:
        write_frame(Path(folder, "frame.csv"), n)
        draw, draw_peak, r, check, check_peak = map(median, zip(*(_once(folder) for _ in range(runs))))
    yield f"{n:,} units, balanced on ten columns, as the median of {runs} runs. The commands take turns, one at a time."
    absent = "R's `sampling` is not installed"
    yield table(
        ["Command", "Seconds", "Peak MB", "Ratio", "Target"],
        [
            ["R's read.csv and samplecube", r or absent, None, None, None],
            ["draw --solution", draw, draw_peak, *((draw / r, mark(draw <= 1.5 * r, "≤ 1.5")) if r else (None, None))],
            ["check --instance --solution", check, check_peak, check / draw, mark(check <= 2 * draw, "≤ 2")],
        ],
    )
