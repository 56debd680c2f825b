"""Importing a list of students: read it, plan what each row means, and only then write."""
