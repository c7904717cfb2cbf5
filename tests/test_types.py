"""What strict mypy makes of a user's program."""

from mypy import api

from support import ROOT

PROGRAM = """
from decimal import Decimal
from fractions import Fraction
import numpy as np
import bidprofile as bp

value: bp.Certified = bp.G(Fraction(1, 2), np.float32(-1), digits=np.int64(5))
bp.bids(value, robustness=Decimal(4), smallest="1/100", seed=np.random.default_rng(1))
also: bp.Certified = bp.BiddingOperator(0.5, [("1/2", 1), (1, "1 + x")]).limit()(0)
bp.assess(bp.Mixture([(1, bp.Bids(np.array([1, 2]), 2))]))
bp.bids(object(), s=1)  # wrong
bp.bids(1, robustness=[print])  # wrong
bp.rho(None)  # wrong
bp.assess([1, 2, 4])  # wrong
text: str = bp.tradeoff("bidding", s=1).consistency  # wrong
"""


def test_mypy_finds_the_wrong_lines_and_no_others(tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    (tmp_path / "mine.py").write_text(PROGRAM, "utf-8")
    report = api.run([str(tmp_path / "mine.py")])[0]
    found = {int(line.split("mine.py:")[1].split(":")[0]) for line in report.splitlines() if ": error:" in line}
    assert found == {n for n, line in enumerate(PROGRAM.splitlines(), 1) if line.endswith("# wrong")}
