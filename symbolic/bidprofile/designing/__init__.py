"""The optimiser. Its floats only propose, and `designed.checker` decides."""
