"""Certified lower bounds for linear search. These go beyond the paper: see docs/lower-bound.md."""
