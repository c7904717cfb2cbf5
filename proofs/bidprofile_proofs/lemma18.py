"""Lemma 18: an algorithm for multi-option ski rental gives one for bidding."""

from bidprofile.claims import Unchecked

SOURCE = "Lemma 18"

reduction = Unchecked(
    "a ρ-robust, χ-consistent ski-rental algorithm gives a (ρ + ε)-robust, (χ + ε)-consistent bidder",
    "the paper takes it from Shin et al. and prints no proof; no other result uses it",
)
