"""Designed strategies: their files, and the checker of those. Nothing here knows how one is found."""
