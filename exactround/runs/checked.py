"""A certificate that is read once, so that what a tool goes on to show is what the checker judged."""

import hashlib
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..certificate import Record
from ..checker import Verdict
from ..checker.kernel.reader import json_records
from ..errors import InputError
from ..limits import require_within
from .checking import certificate_path, check


@dataclass(frozen=True)
class Checked:
    """The verdict on the file called `name`, whose bytes have the SHA-256 `digest`."""

    verdict: Verdict
    name: str
    digest: str
    _copy: Path

    def records(self) -> Iterator[Record]:
        """The records that were verified, as JSON values, from the first on each call."""
        if not self.verdict:
            raise InputError(f"{self.name}: {self.verdict.text()}")
        return json_records(self._copy)


@contextmanager
def checked(certificate: object, instance: object = None, **options: Any) -> Iterator[Checked]:
    """`check` on a private copy, which lasts for the block. So the certificate may be a pipe, or change meanwhile."""
    path = certificate_path(certificate)
    with tempfile.TemporaryDirectory(prefix="exactround-") as folder:
        copy = Path(folder, "certificate")
        digest = _copy(path, copy)
        yield Checked(check(copy, instance, **options), os.fsdecode(path), digest, copy)


def _copy(path: str | os.PathLike[str], copy: Path) -> str:
    digest, size = hashlib.sha256(), 0
    try:
        with open(path, "rb") as source, copy.open("wb") as target:
            while block := source.read(2**20):
                size += len(block)
                require_within("unpacked", size, f"{os.fsdecode(path)}: the size in bytes")
                digest.update(block)
                target.write(block)
    except OSError as error:
        raise InputError(f"cannot read {os.fsdecode(path)}: {error.strerror or error}") from None
    return digest.hexdigest()
