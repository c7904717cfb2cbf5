"""Definition 14: tightness can only be asked for left of 0."""

from bidprofile.claims import Claim, Erratum
from bidprofile_proofs import letters, theorem16
from bidprofile_proofs.printed import SEARCH_FLAT, SEARCH_FLAT_RANGE, SEARCH_RANGE

SOURCE = "Definition 14"
LETTERS = letters.SEARCH | {"y": "a position on the plateau"}

_PLATEAU = [SEARCH_FLAT_RANGE, "0 < y < 1"]
_PAID = SEARCH_FLAT | {"C_plus": "chi + y + integral(G_minus, x, 0, y)"}

tight_at_zero = Claim(
    "chi_ls(s) - 1 == (rho_ls(s) - 1)*G_plus(s, 0)", SEARCH_RANGE, uses=[theorem16.profile_conditions]
)
slack_on_the_plateau = Erratum(
    "tightness is meant for x ≤ 0 only: Theorem 16's profile is slack on its plateau",
    printed=Claim("C_plus == rho*G_plus(s, y)", _PLATEAU, _PAID),
    witness={"s": "0.5", "y": "0.5"},
    correction=tight_at_zero,
    severity="typo",
    original=r"$C_\pm(x) = \rho \, G_\pm(x)$, $x \in \mathbb{R}$",
    replacement=r"$C_\pm(x) = \rho \, G_\pm(x)$, $x \le 0$",
)
