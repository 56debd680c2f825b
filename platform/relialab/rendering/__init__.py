"""Turns content blocks into HTML, JSON, plotly figures and spreadsheets."""
