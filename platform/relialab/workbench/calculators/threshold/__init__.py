"""A training sample: its rule by threshold logic, and how well that rule sorts it."""
