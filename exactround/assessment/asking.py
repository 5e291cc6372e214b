"""Samples that are made on request, by a function or by another program."""

import json
import os
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from ..arithmetic.vectors import Vector
from ..certificate import Record
from ..conformance.traces.foreign import parse
from ..conformance.vectors.child import NoAnswer, Restarting
from ..conformance.vectors.driver import split_command, tidy
from ..errors import InputError
from ..formats.samples import SampleGrid, Wanted, cells_of, grid_of_text
from ..formats.samples.opening import TIMES_THE_LIMIT
from ..limits import require_within
from ..runs.result import Result

Progress = Callable[[str], None]

OUTPUT = "the output of --run"


def call_function(sampler: Callable[[], Any], count: int, unit: object, progress: Progress) -> SampleGrid:
    grid = SampleGrid("the function's results", "sample", ["lines"])
    for k in _counted(count, progress):
        sample: Vector = sampler()
        if isinstance(sample, Result):
            sample = [unit * value for value in sample.x or ()]
        grid.add(cells_of(sample, f"{grid.name}, sample {k:,}"))
    return grid


def run_program(
    command: str, count: int, seconds: float, problem: str, stated: Record, wanted: Wanted, progress: Progress
) -> SampleGrid:
    """Each request is a line of JSON, which the program need not read. The first to a process has `stated` too."""

    def request(k: int, is_first: bool) -> bytes:
        given = {"seed": str(k)} | (stated if is_first else {})
        return json.dumps({"id": f"sample/{k}", "kind": problem, "input": given}).encode("ascii")

    program, lines, size = Restarting(split_command(command, os.name == "nt"), seconds, strict=True), [], 0
    try:
        for k in _counted(count, progress):
            try:
                line = program.ask(partial(request, k))
            except NoAnswer as error:
                program.stop(gently=False)
                raise InputError(f"--run: there is no sample {k:,}, and so no verdict: {tidy(str(error))}") from None
            size += len(line)
            require_within("bytes", size // TIMES_THE_LIMIT, f"1/{TIMES_THE_LIMIT} of the size of {OUTPUT}")
            lines.append(_sample(line.decode(errors="replace").rstrip("\r\n"), f"{OUTPUT}, line {k:,}"))
    finally:
        program.stop(gently=True)
    grid = grid_of_text("\n".join([*lines, ""]), OUTPUT, wanted, None)
    grid.layout |= {"lines"}
    return grid


def _sample(line: str, place: str) -> str:
    """The line itself, or the x of an answer in the form that `vectors --run` takes."""
    if not line.lstrip().startswith("{"):
        return line
    answer = parse(line, place)
    if answer.get("error") is not None:
        raise InputError(f"{place}: the program reports: {tidy(str(answer['error']))}")
    output = answer.get("output", answer)
    if not isinstance(x := output.get("x") if isinstance(output, dict) else output, list):
        raise InputError(f'{place}: expected a sample, or an object such as {{"output": {{"x": [0, 1]}}}}')
    return json.dumps(x)


def _counted(count: int, progress: Progress) -> Iterator[int]:
    for k in range(1, count + 1):
        if k % 100 == 1:
            progress(f"sample {k:,} of {count:,}")
        yield k
