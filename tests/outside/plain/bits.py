"""Streams, the coin and the fingerprint."""

import hashlib
import json


class Stream:
    def __init__(self, seed, name):
        self.text = f"exactround:{seed}:{name}".encode()
        self.used, self.chances = 0, []

    def first_bytes(self, count):
        return hashlib.shake_256(self.text).digest(count)

    def bit(self):
        byte, place = divmod(self.used, 8)
        self.used += 1
        return self.first_bytes(byte + 1)[byte] >> place & 1

    def coin(self, p):
        self.chances.append(p)
        while True:
            p *= 2
            digit = int(p >= 1)
            p -= digit
            if self.bit() != digit:
                return digit == 1
            if p == 0:
                return False


def fingerprint(instance, y, tolerance):
    subject = {"draw": 1, "instance": instance, "tolerance": tolerance, "y": y}
    text = json.dumps(subject, sort_keys=True, separators=(",", ":"), ensure_ascii=True)
    return hashlib.sha256(text.encode()).hexdigest()
