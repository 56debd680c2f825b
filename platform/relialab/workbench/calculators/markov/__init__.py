"""A state graph: stationary probabilities, availability, reliability and mean time to failure."""
