"""Records to a file, one line at a time."""

import gzip
import json
from collections.abc import Iterable
from contextlib import nullcontext
from pathlib import Path

from ..atomic import atomic_file
from .records import Record, plain


def write_records(path: Path, records: Iterable[Record]) -> None:
    """Stream the records to `path`, atomically. A name that ends in .gz is compressed, with no time or name inside."""
    with atomic_file(path) as file:
        compress = path.name.lower().endswith(".gz")
        with gzip.GzipFile("", "wb", 6, file, mtime=0) if compress else nullcontext(file) as stream:
            for record in records:
                stream.write(json.dumps(record, separators=(",", ":"), default=plain).encode("ascii") + b"\n")
