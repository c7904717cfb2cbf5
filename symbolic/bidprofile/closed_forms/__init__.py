"""The paper's formulas, each written once for every arithmetic."""
