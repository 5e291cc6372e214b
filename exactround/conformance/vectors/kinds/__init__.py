"""The kinds of vector, with the samples that they are drawn from."""
