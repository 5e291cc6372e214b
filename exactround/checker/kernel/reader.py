"""Reading: JSON text within the limits, and the stream of parsed records."""

import io
import json
import os
import re
import zlib
from array import array
from collections.abc import Callable, Iterator, Sized
from contextlib import contextmanager
from itertools import accumulate
from typing import IO, Any

from .exact import from_decimal
from .limits import DEFAULTS, GROWTH, exceeded, limit, stay_within
from .rules import Rejected, require, show
from .schema import parse_record
from .shapes import Misshapen, Record
from .verdict import Unreadable
from .work import earn, spend

BROKEN_GZIP = (EOFError, zlib.error)

_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_LATER_FORMAT = re.compile(rb'\{"type": ?"header", ?"format": ?"exactround", ?"version": ?([4-9]|[1-9][0-9]+),')
_DIGITS_TO_ZERO = bytes.maketrans(b"123456789", b"0" * 9)
_BRACKETS_TO_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_NOT_BRACKETS = bytes(byte for byte in range(256) if byte not in b"[{]}")


class _Earning(io.FileIO):
    """A file whose bytes pay for the work of checking them."""

    def readinto(self, buffer: Any) -> int:
        size = super().readinto(buffer) or 0
        earn(size)
        return size


class _Unpacking(io.RawIOBase):
    """The parts of a gzip file, one after another. The module gzip would pass over zeros behind a part."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._part = file, zlib.decompressobj(wbits=31)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = b""
        while not data:
            waiting = self._part.unused_data if self._part.eof else self._part.unconsumed_tail
            packed = waiting or self._file.read(2**13)
            if self._part.eof:
                if not packed:
                    return 0
                self._part = zlib.decompressobj(wbits=31)
            data = self._part.decompress(packed, len(buffer))
            if not (data or packed or self._part.eof):
                raise EOFError("it ends inside a part")
        buffer[: len(data)] = data
        return len(data)


@contextmanager
def opened(path: str | os.PathLike[str]) -> Iterator[IO[bytes]]:
    """The bytes of a file, unpacked if it begins as gzip does."""
    try:
        with io.BufferedReader(_Earning(path)) as file:
            yield io.BufferedReader(_Unpacking(file), 2**16) if file.peek(1)[:1] == b"\x1f" else file
    except OSError as error:
        raise Unreadable(f"cannot read {os.fspath(path)!a}: {error.strerror or error}") from error


def load_json(data: bytes, digits: int, decimal: Callable[[str], Any], what: str) -> Any:
    """The value of UTF-8 JSON text, measured before it is parsed. Bad text or a repeated key raises ValueError."""
    # A digit may be written as an escape, which ends in the digit itself.
    if len(data) > digits and b"0" * (digits + 1) in data.replace(b"\\u003", b"").translate(_DIGITS_TO_ZERO):
        raise exceeded("digits", f"the length of a number in {what}")
    containers = data.count(b"[") + data.count(b"{")
    if max(2 * containers, data.count(b",") // 2) > max(limit("entries"), DEFAULTS["entries"]):
        raise exceeded("entries", f"the number of values, or of lists and objects, in {what}")
    spend(30 * containers + 3 * data.count(b",") + len(data) // 16)
    if containers > limit("nesting"):
        steps = _STRING.sub(b"", data).translate(_BRACKETS_TO_STEPS, _NOT_BRACKETS)[: 2 * containers]
        stay_within("nesting", max(accumulate(array("b", steps)), default=0), f"the nesting of {what}")
    hooks: Record = {"parse_int": from_decimal, "parse_float": decimal, "parse_constant": _no_number}
    return json.loads(data.decode(), object_pairs_hook=_without_repeats, **hooks)


def _without_repeats(pairs: list[tuple[str, Any]]) -> Record:
    members: Record = {}
    for key, value in pairs:
        if key in members:
            raise ValueError(f"the key {show(key)} is repeated")
        members[key] = value
    return members


def _no_number(token: str) -> None:
    raise ValueError(f"the JSON number {show(token)} is not an integer")


def json_records(path: str | os.PathLike[str]) -> Iterator[Record]:
    """The JSON values of the records of a certificate that has been verified, by the parser that read them then."""
    with opened(path) as file:
        for line in file:
            yield load_json(line, limit("digits") * GROWTH, _no_number, "a record")


class Records:
    """The records of a certificate, one at a time. `number` is that of the last line that was looked at."""

    def __init__(self, file: IO[bytes]) -> None:
        self.number = 0
        self._file = file
        self.unpacked = 0
        self._ahead: Record | None = None

    def next_type(self) -> str:
        """The type of the next record, which stays unread; "nothing" at the end of the file."""
        if self._ahead is None:
            self._ahead = self._read()
        return self._ahead["type"]

    def peek(self, *types: str) -> Record:
        """The next record, which must have one of the types, and stays unread."""
        found = self.next_type()
        if self._ahead is None or found not in types:
            raise Rejected("record.order", f"expected {' or '.join(types)}, found {found}")
        return self._ahead

    def take(self, *types: str) -> Record:
        """The next record, which must have one of the types."""
        record, self._ahead = self.peek(*types), None
        return record

    def _read(self) -> Record:
        self.number += 1
        what = f"record {self.number}"
        try:
            line = self._file.readline(limit("record") + 1)
        except BROKEN_GZIP as error:
            raise Rejected("file.gzip", f"the compressed data is damaged or cut short: {error}") from error
        self.unpacked += len(line)
        stay_within("record", len(line), f"the size of {what}")
        stay_within("unpacked", self.unpacked, "the unpacked size of the certificate")
        if not line and self.number == 1:
            raise Rejected("record.order", "the file is empty")
        if not line:
            return {"type": "nothing"}
        if self.number == 1 and (found := _another_kind_of_file(line)):
            raise Rejected("record.json", found)
        if self.number == 1 and _LATER_FORMAT.match(line):
            raise Rejected("record.shape", "a later release wrote this, in a format that this checker does not know")
        require(line.endswith(b"\n"), "file.newline", "the file ends inside a line")
        require(line.isascii(), "file.ascii", "the line is not ASCII; was it saved again, with a byte-order mark?")
        try:
            return parse_record(load_json(line, limit("digits") * (GROWTH if self.number > 1 else 1), _no_number, what))
        except ValueError as error:
            opening = "this is not a certificate: its first line is not a JSON record: " if self.number == 1 else ""
            raise Rejected("record.json", opening + str(error)) from error
        except Misshapen as error:
            raise Rejected("record.shape", str(error)) from error


def _another_kind_of_file(first_line: bytes) -> str | None:
    """What a user has named in place of a certificate, where its first line shows that."""
    line = first_line.removeprefix(b"\xef\xbb\xbf").strip()
    if re.search(rb'"type"\s*:\s*"header"|\\u00[67]', line):  # A letter of those words may be written as an escape.
        return None
    if line.startswith((b'{"status"', b'{"verdict"')):
        return "this is what --json printed, not a certificate"
    if re.match(rb'\{(?!\s*"type").*?"(y|rows|cost|matroid|edges)"\s*:|\[\s*\[\s*[-0-9"]', line):
        return "this is an instance, not a certificate; the certificate comes first, and the instance after --instance"
    if line in (b"{", b"["):
        return "this is not a certificate: it is JSON spread over lines, such as an instance or a reformatted copy"
    if line.lower().startswith((b"<!doctype html", b"<html")):
        return "this is a web page, such as a report, not a certificate"
    if line and not line.startswith((b"{", b"[")) and b"\0t\0y\0p\0e" not in line:
        return (
            "this is not a certificate: its first line is not a JSON record."
            " An instance goes after --instance, and an answer after --solution"
        )
    return None


def has_key(record: Record, key: str, wanted: bool) -> bool:
    """`wanted`, once the record is seen to have the key exactly if it is wanted."""
    if (key in record) != wanted:
        raise Rejected("record.keys", f"the key '{key}' {'is missing' if wanted else 'does not belong here'}")
    return wanted


def sized(values: Sized, length: int, what: str) -> Any:
    """The values, once their number is seen to be `length`."""
    if len(values) != length:
        raise Rejected("record.length", f"{what} has {len(values)} items, and should have {length}")
    return values


def indexing(indices: list[int], length: int, what: str) -> list[int]:
    """The indices, once each is seen to be below `length`. Their shape has kept them from being negative."""
    if indices and max(indices) >= length:
        raise Rejected("record.index", f"{what} holds the index {show(max(indices))}, which is not below {length}")
    return indices
