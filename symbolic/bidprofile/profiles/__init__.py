"""Piecewise exponential polynomials, the operator 𝓕, and the profiles that it fixes.

A piece is written in v = (x − left end)/ρ. In that variable (1/ρ)∫dx is ∫dv, so a sweep of 𝓕 multiplies
by nothing, and the exponential e^(x/ρ) of linear search is e^v.
"""
