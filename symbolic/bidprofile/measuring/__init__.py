"""Users' own strategies, and how good they are."""
