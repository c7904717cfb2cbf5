"""A strategy's file played as a game, in floats. It imports nothing from the toolkit."""

import math
from fractions import Fraction


def number(text):
    return float(Fraction(text))


class Game:
    def __init__(self, data):
        self.is_search = data["problem"] == "search"
        self.sides = [[list(map(number, piece)) for piece in pieces] for pieces in data["profiles"].values()]
        self.below, self.above = (data[key] and number(data[key]) for key in ("ratio_below", "ratio_above"))
        self.length = sum(width for width, _, _ in self.sides[0])

    def size(self, side, x):
        if x <= 0:
            return self.size(side, x + 1) / self.below if self.below else 0
        if x > self.length:
            return self.size(side, x - 1) * (self.above or 1)
        for width, low, high in self.sides[side]:
            if x <= width:
                return low + (high - low) * x / width
            x -= width
        return high

    def run(self, target, shift):
        """The cost over the target's size."""
        paid = 0
        for n in range(-30, 10_000):
            for side in range(len(self.sides)):
                step = self.size(side, n + shift)
                if step >= abs(target) and side == (target < 0):
                    return 1 + 2 * paid / abs(target) if self.is_search else (paid + step) / target
                paid += step
        raise AssertionError("the target is never found")

    def mean(self, target, shifts=400):
        return math.fsum(self.run(target, (k + 0.5) / shifts) for k in range(shifts)) / shifts
