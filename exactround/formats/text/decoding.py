"""Bytes to text, in the one place that opens a user's file."""

import codecs
import gzip
import mmap
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeAlias

from ...errors import InputError, LimitError
from ...limits import limit, require_within

Path: TypeAlias = str | os.PathLike[str]

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    rb"\x1f\x8b": "packed with gzip twice; unpack it first",
    rb"PK\x03\x04": (
        "a zip archive or a spreadsheet workbook; unpack it, or save the sheet as CSV; "
        "a table in an .xlsx workbook is read with --probability, --size or --cells, and an edge list by `basis`"
    ),
    rb"\xd0\xcf\x11\xe0": "a spreadsheet workbook; save the sheet as CSV",
    rb"BZh[1-9]1AY": "packed with bzip2; unpack it, or pack it with gzip",
    rb"\xfd7zXZ": "packed with xz; unpack it, or pack it with gzip",
    rb"\x28\xb5\x2f\xfd": "packed with zstd; unpack it, or pack it with gzip",
    rb"\x93NUMPY": "a NumPy .npy file; pass the array in Python, or save it with numpy.savetxt",
}
_DECLARED = re.compile(rb"""<\?xml[^>]{0,100}encoding\s*=\s*["']([\w.-]+)""")
_UNDECODED = re.compile("[\ud800-\udfff]")


def read_text(path: Path, encoding: str | None = None) -> str:
    """The file's text, unpacked if it is gzip, with no byte-order mark and with every line ending in LF.

    A byte-order mark decides the encoding, then `encoding`, then an XML declaration; the default is UTF-8.
    """
    with within_memory(os.fsdecode(path)):
        content = read_leniently(path, encoding)
    require_decoded(content, os.fsdecode(path))
    return content


def read_leniently(path: Path, encoding: str | None) -> str:
    """As `read_text`, but bytes that are not UTF-8 are kept as surrogates, since in a comment they do no harm."""
    name = os.fsdecode(path)
    return text_of(read_bytes(name), name, encoding)


def text_of(data: bytearray, name: str, encoding: str | None) -> str:
    """What `read_leniently` makes of a file's bytes."""
    content, _ = decode(data, name, encoding)
    return content.lstrip("\ufeff").rstrip("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def require_decoded(content: str, name: str, first_line: int = 1) -> None:
    """Refuse text in which `read_leniently` had to keep a byte: no code page is guessed."""
    if not content.isascii() and (found := _UNDECODED.search(content)):
        line = first_line + content.count("\n", 0, found.start())
        raise InputError(
            f"{name}, line {line}: the byte 0x{ord(found[0]) & 0xFF:02X} is not UTF-8; "
            "name the file's code page, as in --encoding cp1252, or save it as UTF-8"
        )


@contextmanager
def within_memory(name: str) -> Iterator[None]:
    """Turn running out of memory or stack into a LimitError. A reserve of memory is kept for saying so."""
    try:
        with mmap.mmap(-1, 2**23):
            yield
    except MemoryError:
        raise LimitError(f"{name}: there is not enough memory to read this") from None
    except RecursionError:
        raise LimitError(f"{name}: the nesting is deeper than Python's stack allows") from None


def read_bytes(name: str, times: int = 1) -> bytearray:
    """The file's bytes, unpacked if it is gzip. It may have `times` as many as the limit allows."""
    data, most = bytearray(), times * (limit("bytes") + 1) - 1
    try:
        with open(name, "rb") as file:
            stream = gzip.GzipFile(fileobj=file) if file.peek(2)[:2] == b"\x1f\x8b" else file
            while len(data) <= most and (chunk := stream.read(2**20)):
                data += chunk
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError(f"{name}: the gzip data is damaged or cut short ({error})") from None
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}") from None
    except ValueError:
        raise InputError(f"{name!r} cannot be the name of a file") from None
    share = "" if times == 1 else f"1/{times} of "
    require_within("bytes", len(data) // times, f"{name}: {share}the unpacked size read so far")
    return data


def decode(data: bytearray, name: str, encoding: str | None) -> tuple[str, str]:
    """The text, with its byte-order mark and its line ends as they are, and the codec that gave it."""
    for magic, what in _NOT_TEXT.items():
        if re.match(magic, data):
            raise InputError(f"{name}: this file is {what}")
    marked = next((codec for mark, codec in _MARKS.items() if data.startswith(mark)), None)
    codec = marked or encoding or _evident_encoding(bytes(data[:200]))
    try:
        content = data.decode(codec, "surrogateescape" if codecs.lookup(codec).name == "utf-8" else "strict")
    except UnicodeError as error:
        raise InputError(f"{name}: this is not valid {codec} ({error}); name the right --encoding") from None
    except (LookupError, ValueError):
        raise InputError(f"{name}: {codec!r} is not a text encoding; try --encoding utf-8 or cp1252") from None
    if "\0" in content:
        raise InputError(f"{name}: this is not a text file (it has NUL bytes); if it is, name its --encoding")
    return content, codec


def _evident_encoding(head: bytes) -> str:
    """UTF-16 with no mark shows in its zero bytes, and XML declares its encoding."""
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 4 and min(even, odd) <= len(head) // 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _DECLARED.match(head)
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    return "utf-8"
