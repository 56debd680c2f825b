"""A fault tree: the probability of the top and of each gate, minimal cut sets, importance."""
