"""Exact input, the arithmetic interface with its three implementations, and correct rounding."""
