"""Reports, built from an attempt's own content blocks, and the files that students hand in."""
