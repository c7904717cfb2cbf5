"""The numbers that users get back, and the paper's functions as Python functions."""
