"""An arbitrary profile and its integral, with only those properties that a step needs.

Each example is the exponential that 𝓕 fixes. Every robustness that a profile can have is ρ(s) for some s.
"""

from bidprofile.claims import Function

RISING = "non-decreasing"
ROBUST = "A(t + 1) <= rho*G(t)"
TIGHT = "rho*G(t) == A(t + 1) for t <= 0"
HAS_MASS = "A(t) >= 0"

PLUS_TIGHT = "rho*G_plus(t) == A_plus(t) + A_minus(t) for t <= 0"
MINUS_TIGHT = "rho*G_minus(t) == A_plus(t + 1) + A_minus(t) for t <= 0"


def profile(*properties: str) -> dict[str, Function]:
    return {"A": Function("primitive of G", example="exp(s*t)/s"), "G": Function(*properties)}


def pair(*properties: str) -> dict[str, Function]:
    return {
        "A_plus": Function("primitive of G_plus", example="exp(2*s*t)/(2*s)"),
        "A_minus": Function("primitive of G_minus", example="exp(s + 2*s*t)/(2*s)"),
        "G_plus": Function(*(text for text in properties if "G_minus(t)" not in text)),
        "G_minus": Function(*(text for text in properties if "G_minus(t)" in text)),
    }
