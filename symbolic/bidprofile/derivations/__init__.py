"""SymPy computes the closed forms from their defining equations."""
