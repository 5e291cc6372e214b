"""The random bits of a seed, and an exact coin."""

from hashlib import shake_256

from .kernel.exact import to_decimal


class Stream:
    """The output of SHAKE-256 on `exactround:SEED:NAME`, read from the lowest bit of its first byte on."""

    def __init__(self, seed: str | int, name: str | int) -> None:
        parts = [part if isinstance(part, str) else to_decimal(part) for part in ("exactround", seed, name)]
        self._hash = shake_256(":".join(parts).encode())
        self._bytes, self._read = b"", 0

    def first(self, count: int) -> bytes:
        return self._hash.digest(count)

    def bit(self) -> int:
        byte, shift = divmod(self._read, 8)
        if byte == len(self._bytes):
            self._bytes = self.first(2 * byte + 32)
        self._read += 1
        return self._bytes[byte] >> shift & 1

    def coin(self, top: int, bottom: int) -> bool:
        """Whether the unread bits, as a binary fraction, are below top/bottom. It reads no more than decide that."""
        while top:
            digit, top = divmod(2 * top, bottom)
            if self.bit() != digit:
                return digit > 0
        return False
