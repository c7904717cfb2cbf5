"""The paper's algorithms as programs, and the measurement of other strategies against them."""
