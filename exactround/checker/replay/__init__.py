"""The draw, made again from the instance and the seed, as docs/spec/replay.md specifies it."""
