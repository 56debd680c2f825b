"""Elements in series: reliability, mean life and gamma-percent life."""
