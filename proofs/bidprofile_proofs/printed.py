"""Definitions as the paper prints them, transcribed apart from the toolkit's own formulas."""

import csv
from importlib.resources import files

BIDDING_RANGE = "0 < s <= 1"
BIDDING_FLAT_RANGE = "0 < s <= log(2)"
BIDDING_KNEE_RANGE = "log(2) < s <= 1"

BIDDING = {"rho": "exp(s)/s"}
BIDDING_FLAT = BIDDING | {"chi": "(exp(s) - 1)/s"}
BIDDING_KNEE = BIDDING | {"chi": "xi(s)/s", "x_0": "1 - log(s*chi)/s"}

SEARCH_RANGE = "0 < s <= s_star"
SEARCH_FLAT_RANGE = "0 < s <= s_K"
SEARCH_KNEE_RANGE = "s_K < s <= s_star"

SEARCH = {"rho": "(1 + exp(s))/(2*s)"}
SEARCH_FLAT = SEARCH | {
    "K": "exp(s)*(exp(2*s) - 1 + 2*s*exp(s))/(1 + exp(s))^2",
    "chi": "(exp(2*s) - 1 - 2*s)/(2*s*(1 + exp(s)))",
    "G_minus": "exp(s)*exp(2*s*(x - 1)) + (K - 1)*exp(-s)*exp(x/rho)",
}
SEARCH_ANY_K = SEARCH | {
    "chi": "(exp(2*s) + 1 + (1 + K)*log(K) - 2*K - 2*s)/(2*s*(1 + exp(s)))",
    "x_K": "1 - log(K)/(2*s)",
    "G_plus": "K*exp(2*s*(x - 1))",
    "G_minus": "K*exp(s)*exp(2*s*(x - 1))",
}
SEARCH_KNEE = {"K": "K(s)"} | SEARCH_ANY_K

YAO_RANGE = "0 < t <= 1"
YAO = {
    "c": "(2*t + 1)/(t*(t + 2))",
    "alpha_1": "t^2*(t + 2)/(t^2 + t + 1)",
    "alpha_2": "t*(t + 2)/(t^2 + t + 1)",
    "lambda": "(1 - t^2)/(t^2*(t + 2))",
    "D": "-t^3 + 3*t + 4",
    "chi_LS": "1 + 2*t*(t + 2)^2/D",
    "rho_LS": "1 + 4*(t^2 + t + 1)/(t*D)",
}


def coordinates(figure: str) -> list[list[str]]:
    """The rows of "figure1" or "figure2", whose numbers are those in the paper's plotting code."""
    return list(csv.reader((files("bidprofile_proofs") / f"{figure}.csv").read_text("utf-8").splitlines()))[1:]
