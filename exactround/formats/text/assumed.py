"""What a reader had to assume where a file is silent. A run collects these sentences for its summary."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_collected: ContextVar[list[str] | None] = ContextVar("assumptions", default=None)


def assume(sentence: str) -> None:
    if (sentences := _collected.get()) is not None and sentence not in sentences:
        sentences.append(sentence)


@contextmanager
def collecting(sentences: list[str]) -> Iterator[None]:
    """Add to `sentences` what is assumed meanwhile."""
    token = _collected.set(sentences)
    try:
        yield
    finally:
        _collected.reset(token)
