"""The kernel: all that the result of a certificate rests on. It imports nothing from the rest of the checker."""
