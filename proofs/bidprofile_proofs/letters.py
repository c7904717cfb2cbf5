"""What the letters mean that many claims share. A module adds its own."""

_BOTH = {
    "s": "the trade-off parameter",
    "x": "a position along the profile",
    "T": "the target",
    "target": "the target",
    "prediction": "the prediction",
    "seed": "the seed of the algorithm's own random shift",
    "sweeps": "how often 𝓕 is applied",
    "share": "where a point lies in its interval, from 0 to 1",
    "rate": "the exponent of a trial function",
    "scale": "the height of a trial function",
}
BIDDING = _BOTH | {
    "rho": "the robustness",
    "chi": "the consistency",
    "G": "the profile",
    "A": "the integral of G from −∞",
    "phi": "a head: the profile on (0, 1]",
    "profile": "a step profile",
    "mixture": "a strategy that picks one of a few bid sequences",
}
SEARCH = _BOTH | {
    "rho": "the profile's robustness, so that the searcher's is 1 + 2ρ",
    "G_plus": "the profile on the prediction's side",
    "G_minus": "the profile on the other side",
    "A_plus": "the integral of G₊ from −∞",
    "A_minus": "the integral of G₋ from −∞",
    "psi": "a head: G₊ on (0, 1]",
    "side": "which of the two profiles is looked at",
    "profile": "a pair of step profiles",
}
