"""Forecasting for a batch, from a model of how its parameter degrades."""
