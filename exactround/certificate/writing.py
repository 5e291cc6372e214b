"""Records to a file, one line at a time."""

import gzip
from collections.abc import Iterable
from contextlib import nullcontext
from pathlib import Path

from ..atomic import atomic_file
from .encoding import json_text
from .records import Record


def write_records(path: Path, records: Iterable[Record]) -> None:
    """Stream the records to `path`, atomically. A name that ends in .gz is compressed, with no time or name inside."""
    with atomic_file(path) as file:
        compress = path.name.lower().endswith(".gz")
        with gzip.GzipFile("", "wb", 6, file, mtime=0) if compress else nullcontext(file) as stream:
            for record in records:
                stream.write(json_text(record).encode("ascii") + b"\n")
