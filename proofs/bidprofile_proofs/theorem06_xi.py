"""Theorem 6: ξ(s) is well defined."""

from bidprofile.claims import Claim
from bidprofile_proofs import letters

SOURCE = "Theorem 6"
LETTERS = letters.BIDDING | {"y": "a candidate for ξ"}

f_rises = Claim("diff(y*(2 - log(y)), y) > 0", "1 <= y < e")
f_at_one = Claim("1*(2 - log(1)) == 2")
f_at_e = Claim("e*(2 - log(e)) == e")
solves_its_equation = Claim("xi(s)*(2 - log(xi(s))) == exp(s)", "log(2) <= s <= 1")
in_range = Claim("1 <= xi(s) <= e", "log(2) <= s <= 1", uses=[f_rises, f_at_one, f_at_e, solves_its_equation])
