"""Looks for proofs and counterexamples, which the kernel then replays."""
