"""Screening transistors: a forecast for each part by threshold logic."""
