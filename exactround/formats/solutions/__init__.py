"""Points, edges and paths that someone gives for an instance."""
