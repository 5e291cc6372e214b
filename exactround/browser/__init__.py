"""The verifier for a browser: a second checker, in JavaScript, which shares no code with the first."""

__all__: list[str] = []
