"""A run of the ledger, for a terminal and as a web page."""
