"""The draw, made again from the instance and the seed, as docs/replay.md specifies it."""
