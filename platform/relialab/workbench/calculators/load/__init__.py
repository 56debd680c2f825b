"""A stage's load factors, at nominal values and in the worst case."""
