"""The released names, parameters and flags. `python -m tests.surface` adds those of the next release."""
