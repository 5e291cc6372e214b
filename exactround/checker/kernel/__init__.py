"""The kernel: all that the result of a certificate rests on. It establishes facts, and imports nothing around it."""
