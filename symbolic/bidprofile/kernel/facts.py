"""What the kernel takes from the paper about its profiles (Theorems 6 and 16), as premises that any proof may name."""

from __future__ import annotations

from functools import cache

from bidprofile.expressions.names import PROFILES
from bidprofile.expressions.parser import parse_relations
from bidprofile.kernel.reading import Formula


@cache
def named_facts(profile: str) -> dict[str, Formula]:
    problem, member = PROFILES[profile]
    paid = [(problem.sides[side].profile, "x + 1" if ahead else "x") for side, ahead in problem.sides[member].tight]
    masses = " + ".join(f"integral({name}(s, t), t, -inf, {top})" for name, top in paid)
    texts = {
        "positive": (f"{profile}(s, x) > 0", problem.s_range),
        "rising": (f"{profile}(s, x) <= {profile}(s, y)", f"{problem.s_range} and x <= y"),
        "tight": (f"{masses} == {problem.profile_rho}*{profile}(s, x)", f"{problem.s_range} and x <= 0"),
    }
    return {
        f"{profile} is {name}": Formula(*(tuple(parse_relations(text, {}, free=True, calculus=True)) for text in pair))
        for name, pair in texts.items()
    }
