"""Files that appear whole or not at all."""

import os
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from .errors import InputError


@contextmanager
def atomic_file(path: Path) -> Iterator[BinaryIO]:
    """Write beside `path`, and rename once all is on disk. After any failure an earlier file is untouched.

    A symbolic link is followed. A device or a pipe, such as /dev/null, cannot be replaced and is written directly.
    """
    if os.path.isdir(path):
        raise InputError(f"cannot write {path}: it is a folder")
    final = Path(os.path.realpath(path))
    temporary = final.with_name(f".exactround-{secrets.token_hex(6)}.tmp")
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            with open(path, "wb") as device:
                yield device
            return
        with open(temporary, "xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, final)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def writable_path(path: object, option: str, kept: Iterable[object]) -> Path:
    """The value of an option that names a file to write. What would fail, or replace one of `kept`, is refused."""
    if not isinstance(path, str | os.PathLike) or os.fspath(path) in ("", "-") or "\0" in os.fsdecode(path):
        raise InputError(f"{option}: expected the name of a file, found {path!r}")
    refuse_to_overwrite(path, kept)
    if not os.path.isdir(Path(path).parent):
        raise InputError(f"cannot write {path}: there is no folder {Path(path).parent}")
    if os.path.isdir(path):
        raise InputError(f"cannot write {path}: it is a folder")
    return Path(path)


def refuse_to_overwrite(output: str | os.PathLike[str], inputs: Iterable[object]) -> None:
    """Raise InputError if `output` is one of the inputs that are paths, under any name."""
    for source in inputs:
        if isinstance(source, str | os.PathLike) and _same_file(source, output):
            raise InputError(f"the output {output} is the input {source}; choose another name")


def same_place(first: str | os.PathLike[str], second: str | os.PathLike[str]) -> bool:
    """Whether two names mean one regular file, which need not exist yet. Some file systems ignore case."""
    if os.path.exists(first) and not os.path.isfile(first):
        return False
    return _same_file(first, second) or os.path.realpath(first).casefold() == os.path.realpath(second).casefold()


def _same_file(first: str | os.PathLike[str], second: str | os.PathLike[str]) -> bool:
    try:
        return os.path.samefile(first, second)
    except (OSError, ValueError):
        return False
