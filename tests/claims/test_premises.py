"""A claim may be proved from those in its `uses`."""

import pytest

import bidprofile
from bidprofile.claims import Claim, Unchecked
from bidprofile.claims.checking import examine
from bidprofile.claims.effort import Effort

SMALL = Effort(examples=2, budget=2_000)
TANGENT = Claim("exp(x) >= 1 + x")
HARD = "exp(a*b) + exp(b*c) + exp(c*d) + exp(-a*b - b*c - c*d) >= 4"


def test_a_hard_step_follows_from_instances_of_an_easy_one():
    assert not examine(Claim(HARD), SMALL)
    finding = examine(Claim(HARD, uses=[Claim("x^2 >= 0"), TANGENT]), SMALL, ["squares", "tangent"])
    assert finding and "premises needed: tangent;" in finding.evidence


def test_a_premise_that_is_not_needed_is_not_named():
    finding = examine(Claim("exp(x) > x", uses=[TANGENT]), SMALL)
    assert finding and "premises" not in finding.evidence


@pytest.mark.parametrize(
    "premise",
    [
        Claim("G(s, x) <= exp(s*x)", ["0 < s <= 1", "x <= 0"]),
        Claim("G(s, x) <= exp(9*x)", ["0 < s <= 1", "x <= 0"]),
        Unchecked("G(s, x) <= exp(s*x)", "by hand"),
    ],
    ids=["out of reach", "false", "not checked"],
)
def test_a_premise_counts_only_if_it_is_proved(premise):
    claim = Claim("G(s, x) <= 2*exp(s*x)", ["0 < s <= 1", "x <= 0"], uses=[premise])
    assert examine(claim, SMALL).status == "tested"


def test_a_premise_holds_only_on_its_domain():
    near = Claim("exp(x) <= 1 + x + x^2", "x <= 1")
    assert examine(
        Claim("exp(a*b) + exp(c) <= 2 + a*b + c + (a*b)^2 + c^2", ["a*b <= 1", "c <= 1"], uses=[near]), SMALL
    )
    assert not examine(Claim("exp(x) <= 1 + x + x^2", "x <= 2", uses=[near]), SMALL)


def test_verify_names_the_premises_by_their_ids(tmp_path):
    lines = [
        "from bidprofile.claims import Claim",
        "tangent = Claim('exp(x) >= 1 + x')",
        f"hard = Claim({HARD!r}, uses=[tangent])",
    ]
    (tmp_path / "mine.py").write_text("\n".join(lines), "utf-8")
    run = bidprofile.verify(tmp_path / "mine.py")
    assert run and "premises needed: mine.tangent" in run.findings["mine.hard"].evidence
