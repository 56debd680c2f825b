"""Fault trees: drawn by the student, then solved for probabilities, cut sets and importance."""
