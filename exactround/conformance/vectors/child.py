"""A program under test, which is asked one line at a time and may do anything."""

import os
import queue
import signal
import subprocess
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import IO

from ...errors import InputError

LONGEST_LINE = 16 * 2**20
KEPT_ERRORS = 2000
GRACE = 1.0
"""Seconds in which a program that has closed its output, or whose input is closed, may end by itself."""


class NoAnswer(Exception):
    """The program gave no line. The message says what it did instead."""


class Silence(NoAnswer):
    """The time limit passed."""


class Exited(NoAnswer):
    """The program closed its output. `code` is its exit code, or None if it is still running."""

    def __init__(self, message: str, code: int | None) -> None:
        super().__init__(message)
        self.code = code


class Child:
    """Threads do all reading and writing, so that no pipe can block the caller. Memory stays bounded."""

    def __init__(self, command: Sequence[str], skips_blanks: bool = True) -> None:
        pipe, self._skips_blanks = subprocess.PIPE, skips_blanks
        try:
            self._process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot start {command[0]}: {getattr(error, 'strerror', None) or error}") from None
        self._requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._wanted, self._closed, self._errors = threading.Semaphore(0), False, b""
        self._drainer = threading.Thread(target=self._drain, args=[self._process.stderr], daemon=True)
        self._drainer.start()
        for work, stream in ((self._write, self._process.stdin), (self._read, self._process.stdout)):
            threading.Thread(target=work, args=[stream], daemon=True).start()

    def ask(self, request: bytes, seconds: float) -> bytes:
        """The next line, or with `skips_blanks` the next that is not blank."""
        self._requests.put(request + b"\n")
        self._wanted.release()
        try:
            line = self._lines.get(timeout=seconds)
        except queue.Empty:
            raise Silence(f"no answer within {seconds:g} s; is each line ended and flushed?") from None
        if not line:
            raise Exited(self._last_words(), self._process.returncode)
        if len(line) > LONGEST_LINE:
            raise NoAnswer(f"the answer is longer than {LONGEST_LINE:,} bytes")
        return line

    def close(self, gently: bool) -> None:
        """End the program and all that it started; if `gently`, after a moment in which it sees its input end."""
        self._closed = True
        self._requests.put(b"")
        self._wanted.release()
        try:
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(GRACE if gently else 0)
        finally:
            with suppress(OSError):
                if hasattr(os, "killpg"):
                    os.killpg(self._process.pid, signal.SIGKILL)
            self._process.kill()
            self._process.wait()

    def _last_words(self) -> str:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(GRACE)
        self._drainer.join(GRACE)
        code, last = self._process.returncode, self._errors.decode(errors="replace").strip().rpartition("\n")[2]
        how = "closed its output" if code is None else f"died of signal {-code}" if code < 0 else f"exited with {code}"
        return f"the program {how}" + (f": {last}" if last else "")

    def _write(self, stream: IO[bytes]) -> None:
        with suppress(OSError), stream:
            while request := self._requests.get():
                stream.write(request)
                stream.flush()

    def _read(self, stream: IO[bytes]) -> None:
        with suppress(OSError), stream:
            while self._wanted.acquire() and not self._closed:
                line = stream.readline(LONGEST_LINE + 1)
                while self._skips_blanks and line.isspace() and not self._closed:
                    line = stream.readline(LONGEST_LINE + 1)
                self._lines.put(line)

    def _drain(self, stream: IO[bytes]) -> None:
        with suppress(OSError), stream:
            while chunk := os.read(stream.fileno(), 2**16):
                self._errors = (self._errors + chunk)[-KEPT_ERRORS:]


class Restarting:
    """The command, started when it is needed. One that ends after an answer is started again for the next.

    If `strict`, that needs the exit code 0, and a blank line is an answer.
    """

    def __init__(self, command: Sequence[str], seconds: float, strict: bool = False) -> None:
        self._command, self._seconds, self._strict = command, seconds, strict
        self._child: Child | None = None

    def ask(self, request: Callable[[bool], bytes]) -> bytes:
        """`request` is told whether its line is the first that the process gets."""
        fresh = self._child is None
        self._child = self._child or Child(self._command, skips_blanks=not self._strict)
        try:
            return self._child.ask(request(fresh), self._seconds)
        except Exited as exited:
            if fresh or (self._strict and exited.code):
                raise
            self.stop(gently=False)
            return self.ask(request)

    def stop(self, gently: bool) -> None:
        child, self._child = self._child, None
        if child is not None:
            child.close(gently)
