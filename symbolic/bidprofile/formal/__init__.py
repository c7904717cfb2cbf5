"""Building the Coq development, and checking what it proves."""
