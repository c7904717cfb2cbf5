import json
import math
import re

import numpy as np
import pytest
from matplotlib.figure import Figure

from bidprofile import plots
from bidprofile.report import page

HOSTILE = """
from bidprofile.claims import *
SOURCE = "<script>alert(1)</script>"
plain = Claim("my_x^2 >= 0", "my_x > 0")
odd = {'"><img src=x>': Unchecked(r"<b>\\input{secret}</b>", "<i>$x$</i>", uses=[plain])}
wrong = Claim("chi(s) < 2", "0 < s <= 1")
"""


def test_the_report_comes_from_the_run_and_keeps_text_as_text(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(page, "GALLERY", {"figure2": ("Figure 2",)})
    (tmp_path / "mine.py").write_text(HOSTILE, "utf-8")
    assert cli("report", "mine.py", "theorem16_k.s_K_misprint", "--output", "out", "--seed", 5).status == 1
    html = (tmp_path / "out/index.html").read_text(encoding="utf-8")
    assert not re.search(r"<script|<b>|<i>|<img src=x|(src|href)=\"(?!#|data:)", html)
    assert "&lt;b&gt;\\input{secret}" in html
    assert all(words in html for words in ("The run failed", "<math", "left side 0.58775", "--seed 5", "python-flint"))
    assert '<rect class="refuted"' in html
    assert set(re.findall(r'href="#([^"]+)"', html)) <= set(re.findall(r'id="([^"]+)"', html))
    assert json.loads((tmp_path / "out/ledger.json").read_text("utf-8"))["passed"] is False


def test_a_jump_is_drawn_as_a_jump():
    ax = Figure().subplots()
    assert plots.profile("0.5", ax) is ax
    curve, open_dot, filled_dot = (line.get_xydata() for line in ax.lines)
    gap = np.flatnonzero(np.isnan(curve[:, 1]))[0]
    expected = [0, 1 - math.exp(-0.5)]
    assert curve[gap - 1].tolist() == filled_dot[0].tolist() == pytest.approx(expected)
    assert curve[gap + 1, 1] == open_dot[0, 1] == 1


def test_curves_differ_in_more_than_colour():
    ax = plots.tradeoff("bidding", Figure().subplots())
    looks = [(str(line._unscaled_dash_pattern), line.get_marker()) for line in ax.lines]
    assert len(set(looks)) == len(looks) == 5


@pytest.mark.parametrize(
    ("name", "file", "start"),
    [("iterates", "a.png", b"\x89PNG"), ("excursion", "a.svg", b"<?xml"), ("cost-search", "a.pdf", b"%PDF")],
)
def test_formats(cli, tmp_path, name, file, start):
    assert cli("plot", name, "--output", file).status == 0
    assert (tmp_path / file).read_bytes().startswith(start)


def test_data_for_pgfplots(cli, tmp_path):
    cli("plot", "figure2", "--s", "1", "--output", "a.dat")
    data = np.genfromtxt(tmp_path / "a.dat", names=True, skip_header=1)
    assert data["G_y"] == pytest.approx(np.exp(data["G_x"]), nan_ok=True)
    assert cli("plot", "figure9").refused("figure1a")
    assert cli("plot", "gap", "--output", "a.bmp").refused("png")


def test_a_users_report_has_their_title_and_none_of_the_paper(cli, tmp_path):
    body = '"""My <thesis>."""\nfrom bidprofile.claims import Claim\nc = Claim("2 < 1")\n'
    (tmp_path / "mine.py").write_text(body, "utf-8")
    assert cli("report", "mine.py", "--output", "out").status == 1
    html = (tmp_path / "out/index.html").read_text("utf-8")
    assert "<h1>My &lt;thesis&gt;</h1>" in html
    assert not re.search("Lee|arXiv|Bidding|Figure", html)
