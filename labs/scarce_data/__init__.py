"""Judging from little evidence: a tiny sample, a table of data sheets, a material's structure."""
