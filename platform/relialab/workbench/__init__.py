"""Calculators: the methods of the labs, on a user's own models."""
