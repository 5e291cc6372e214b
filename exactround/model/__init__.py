"""What a run is asked about: a linear system over a matroid, or a network."""
