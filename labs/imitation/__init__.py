"""Forecasting each transistor's ageing by a harmless stress that imitates it."""
