"""Running the paper's algorithms."""
