"""Replays proofs. Only `replay` can say that a claim is proved or refuted, and it does no search."""
