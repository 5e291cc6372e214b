"""How a run came to its result: the walks and their traces. No figure of the result rests on these checks."""
