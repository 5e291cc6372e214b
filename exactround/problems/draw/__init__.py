"""A whole rounding with E[x] = y, by fair steps along circuits. It is not in the paper; docs/draw.md specifies it."""
