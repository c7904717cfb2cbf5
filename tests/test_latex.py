"""All the LaTeX that the toolkit writes goes through TeX, where that is installed."""

import re
import shutil
import subprocess

import pytest

import bidprofile as bp
from bidprofile.plots import gallery
from support import ROOT

HAS_TEX = shutil.which("pdflatex") and not subprocess.run(["kpsewhich", "pgfplots.sty"], capture_output=True).returncode
pytestmark = pytest.mark.skipif(not HAS_TEX, reason="needs pdflatex with booktabs and pgfplots")


def compiled(folder, body, packages="amsmath,booktabs"):
    """TeX's log, which must show no error, no missing glyph, and no line that sticks out by much."""
    source = rf"\documentclass{{article}}\usepackage{{{packages}}}\begin{{document}}{body}" + "\n\\end{document}"
    (folder / "page.tex").write_text(source, "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "page.tex"]
    ran = subprocess.run(command, cwd=folder, capture_output=True, timeout=300)
    log = (folder / "page.log").read_text("utf-8", errors="replace")
    assert ran.returncode == 0 and "Missing character" not in log, log[-1500:]
    return max(map(float, re.findall(r"Overfull \\hbox \(([0-9.]+)pt", log)), default=0)


def test_derivations(tmp_path):
    requests = [("bidding",), ("search",), ("yao",), ("tolerance",), ("asymptotics", 12), ("pieces", 3)]
    assert compiled(tmp_path, "\n\n".join(bp.derive(*request).latex() for request in requests)) < 15


def test_tables(tmp_path):
    tables = [
        bp.table(["ρ(ω)", "G₊(ω, x₁)", "s_star*ω^2"], {"ω": "1/3,log(2),s_K", "x₁": -30}, 6),
        bp.table(["diff(chi(s), s)", "integral(G(s, u), u, -inf, 0)", "lambertw(-s/3, -1)"], {"s": 0.5}, 6),
        bp.table(["Ж*my_long_name", "ϑ + é"], {"Ж": 1, "my_long_name": "-1e-9", "ϑ": 2, "é": 3}, 3),
        bp.table(["G(0.5, -1)", "cost_ls(1, -2)"], digits=5, certified=[False, True]),
    ]
    assert compiled(tmp_path, "\n\n".join(r"\noindent" + table.render("latex") for table in tables)) < 15
    compiled(tmp_path, bp.table("rho(1) - e", digits=3).render("latex"))


def test_the_replacements_of_the_errata(tmp_path):
    blocks = re.findall(r"```latex\n(.*?)```", (ROOT / "docs" / "errata.md").read_text("utf-8"), re.DOTALL)
    assert len(blocks) > 15
    compiled(tmp_path, "\n\n".join(blocks), "amsmath,amssymb")


def test_figures_as_pgfplots(tmp_path):
    body = ""
    for name in gallery.GALLERY:
        data = gallery.render(gallery.draw(name), "dat").decode()
        (tmp_path / f"{name}.dat").write_text(data, "utf-8")
        curves = [column[:-2] for column in data.splitlines()[1].split()[::2]]
        plots = "".join(rf"\addplot+[no marks] table[x={curve}_x, y={curve}_y] {{{name}.dat}};" for curve in curves)
        body += rf"\begin{{tikzpicture}}\begin{{axis}}[unbounded coords=jump]{plots}\end{{axis}}\end{{tikzpicture}}\par"
    compiled(tmp_path, body, "pgfplots")
