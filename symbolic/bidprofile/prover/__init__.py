"""Decides identities and inequalities on whole domains. SymPy holds the terms; Arb decides every sign."""
