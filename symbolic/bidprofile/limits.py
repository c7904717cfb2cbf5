"""The stated limits. Input past one of them is refused before the work starts."""

DIGITS = 100_000
ROWS = 1_000_000
EXPRESSION_CHARACTERS = 250_000
EXPRESSION_TOKENS = 2_000
EXPRESSION_DEPTH = 100
EXPRESSION_NODES = 200_000
"""Symbols, once each name that stands for a formula is written out."""
DECIMAL_EXPONENT = 10**9
"""Every intermediate value is 0, or lies between 10 to minus and to plus this power."""
DEPTH_IN_X = 10**7
SWEEPS = 3_000
"""Unit intervals that one evaluation may step through."""
SWEEP_WORK = 1e11
"""Bound on (polynomial coefficients) × (64-bit words)^1.5 for those steps: a few minutes."""
TARGET_EXPONENT = 300
"""The size of a prediction or a target lies between 10 to minus and to plus this power."""
