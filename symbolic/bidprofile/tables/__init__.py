"""Tables of certified values: making them, writing them, and auditing other people's."""
