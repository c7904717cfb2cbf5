"""Figures. Each function draws on the Matplotlib axes that it is given, or on new ones, and returns them."""

from bidprofile.plots.curves import cost, gap, tradeoff
from bidprofile.plots.designs import frontier
from bidprofile.plots.profiles import excursion, iterates, profile

__all__ = ["cost", "excursion", "frontier", "gap", "iterates", "profile", "tradeoff"]
