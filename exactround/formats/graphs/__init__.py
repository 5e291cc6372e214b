"""One reader for each format that holds a graph or a network."""
