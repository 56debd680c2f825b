"""Repairable systems as state graphs: weights by trees, availability, time to first failure."""
