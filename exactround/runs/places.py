"""Where a run's certificate and its answer go. A place that cannot be written is refused before the work starts."""

import atexit
import itertools
import os
import shutil
import tempfile
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from ..atomic import writable_path
from ..formats.answers.origin import ANSWER_SUFFIXES, Origin, suffix_of
from ..formats.text.labels import warn


def find_places(options: Mapping[str, Any], inputs: Sequence[object]) -> tuple[Path, Origin]:
    """`inputs` are the arguments that may name files, the instance first."""
    files = [os.path.abspath(path) if isinstance(path, str | os.PathLike) else None for path in inputs]
    if (output := options.get("output")) is None:
        certificate = _scratch_folder() / f"{os.getpid()}-{next(_runs)}.cert.jsonl"
    else:
        certificate = writable_path(output, "output", inputs)
    origin = Origin(
        kept=list(filter(None, files)),
        source=files[0] if files else None,
        certificate=os.path.abspath(certificate),
        encoding=options.get("encoding"),
        decimal=options.get("decimal"),
    )
    if options.get("solution") is not None:
        origin.target(options["solution"])
    if suffix_of(certificate) in ANSWER_SUFFIXES:
        warn(f"-o names the certificate, so {output} will not hold the answer; for that, give --solution {output}")
    return certificate, origin


_runs = itertools.count(1)


@cache
def _scratch_folder() -> Path:
    folder = tempfile.mkdtemp(prefix="exactround-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)
