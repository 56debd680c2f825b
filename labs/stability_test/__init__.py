"""Shortening a test of stability: by extrapolating the drift, and by Wald's procedure."""
