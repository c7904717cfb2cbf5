from support import ROOT
from surface import surface


def test_nothing_that_was_released_is_lost():
    released = (ROOT / "tests/data/surface.txt").read_text("utf-8").splitlines()
    assert len(released) > 500
    assert sorted(set(released) - set(surface(ROOT))) == []
