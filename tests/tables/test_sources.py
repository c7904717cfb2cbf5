"""Tables where they are: in LaTeX, in workbooks, and as NumPy and pandas write them."""

import io
import math

import numpy as np
import openpyxl
import pandas as pd
import pytest

import bidprofile as bp

S = [0.25, 0.5, 1.0]


def frame(wrong=False):
    return pd.DataFrame({"s": S, "rho(s)": [round(math.exp(s) / s + 0.01 * (wrong and s == 0.5), 5) for s in S]})


WRITERS = {
    "t.csv": lambda f, path: f.to_csv(path),
    "t.tsv": lambda f, path: f.to_csv(path, sep="\t", index=False),
    "t.txt": lambda f, path: path.write_text(f.to_string(), "utf-8"),
    "t.xlsx": lambda f, path: f.to_excel(path),
    "lines.json": lambda f, path: f.to_json(path, orient="records", lines=True),
    "savetxt.txt": lambda f, path: np.savetxt(path, f.to_numpy(), header="s rho(s)"),
    "savetxt.csv": lambda f, path: np.savetxt(path, f.to_numpy(), header="s,rho(s)", delimiter=",", fmt="%.5f"),
} | {
    f"{orient}.json": lambda f, path, orient=orient: f.to_json(path, orient=orient)
    for orient in ("columns", "index", "records", "split", "table")
}


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("wrong", [False, True])
def test_what_pandas_and_numpy_write(tmp_path, name, wrong):
    WRITERS[name](frame(wrong), tmp_path / name)
    found = bp.audit(tmp_path / name)
    assert (found.checked, found.undecided, [float(cell.shown) for cell in found.wrong]) == (3, [], [3.30744] * wrong)


@pytest.mark.parametrize("name", ["t.csv", "t.xlsx", "savetxt.txt"])
def test_whole_floats_are_right(tmp_path, name):
    grid = np.linspace(0.1, 1, 19)
    WRITERS[name](pd.DataFrame({"s": grid, "rho(s)": bp.rho(grid)}), tmp_path / name)
    assert not bp.audit(tmp_path / name).wrong


PAPER = r"""\documentclass{article}\begin{document}
\begin{tabular}{lr} name & year \\ Ada & 1843 \end{tabular}
\begin{table}\begin{tabular}{@{}c|S[table-format=1.3]p{2cm}@{}}\hline
  \multicolumn{3}{c}{Bidding} \\ \cmidrule(lr){1-3}
  $s$ & {$\frac{e^{s}}{s}$} & $\chi(s)$ \\ \hline % 0.1 & 0 & 0 \\
  $\tfrac{1}{4}$ & \textbf{5.136} & $1.136$ \\[2pt]
  0.5 & 3.298 & --- \\
  $\ln 2$ & $2.885 \times 10^{0}$ & \num{1.443}
\end{tabular}\end{table}
\begin{tikzpicture}\begin{axis}\addplot[blue] coordinates {(0.5, 3.2974)
   (1, 2.7182)};\end{axis}\end{tikzpicture}
\end{document}"""


def test_a_papers_source(cli, tmp_path):
    (tmp_path / "paper.tex").write_text(PAPER, "utf-8")
    found = bp.audit(tmp_path / "paper.tex")
    assert (found.checked, found.blank, [(cell.line, cell.shown) for cell in found.wrong]) == (5, 1, [(7, "3.298")])
    assert found.ignored_tables == ["the table at line 2", "the plot at line 10"]
    assert cli("audit", "paper.tex", "--columns", "s,rho(s)").refused("3 is the plot at line 10")
    plot = cli("audit", "paper.tex", "--columns", "s,rho(s)", "--table", 3)
    assert plot.status == 1 and "row 11 (s = 1)" in plot.out and "truncated" in plot.out


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"\addplot coordinates {(1, 2.718)};", "--columns"),
        (r"\begin{tabular}{ll} $s$ & $\rho(s)$ \\ 1 & 2.718", "no end"),
        (r"\begin{tabular}{ll} $s$ & $\rho(s)$ \\ 1 & \best{2.718} \end{tabular}", "not a decimal"),
        (r"\begin{tabular}{ll} $s$ & $\rho(s)$ \\ 1 & $2.718^{*}$ \end{tabular}", ""),
        (r"\begin{tabular}{ll} $s$ & $\rho(s)$ \\ 1 & 2.718 & 3 \end{tabular}", "3 cells"),
        ("<table><tr><td>1</td></tr></table>", "HTML"),
    ],
)
def test_what_cannot_be_read_names_its_cause(cli, tmp_path, text, cause):
    (tmp_path / "t.tex").write_text(text, "utf-8")
    assert cli("audit", "t.tex").refused(cause)


@pytest.mark.parametrize("ending", ["tex", "xlsx"])
@pytest.mark.parametrize("digits", [3, 15, 40])
def test_our_own_tables_pass(tmp_path, ending, digits):
    formulas = ["rho(ω)", "-G_plus(ω, x)", "exp(-300*ω)*x", "diff(chi(ω), ω)"]
    bp.table(formulas, {"ω": "1/3,0.5,s_K", "x": "-20,2"}, digits).save(tmp_path / f"t.{ending}")
    found = bp.audit(tmp_path / f"t.{ending}")
    assert found and found.checked == 24


def test_text_stays_text_in_a_workbook(cli, tmp_path):
    assert cli("table", "-x", "+x*pi", "--over", "x=-1/3,2", "--digits", 20, "--output", "t.xlsx").status == 0
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "t.xlsx").active.iter_rows() for cell in row]
    assert [cell.value for cell in cells[:5]] == ["x", "-x", "+x*pi", "-1/3", "0.33333333333333333333"]
    assert [cell.data_type for cell in cells] == ["s"] * 6 + ["n", "s", "s"]


def test_a_workbooks_formula_is_not_run(cli, tmp_path):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["s", "rho(s)"])
    book.active.append([1, "=EXP(1)"])
    book.save(stream)
    (tmp_path / "t.xlsx").write_bytes(stream.getvalue())
    assert cli("audit", "t.xlsx").refused("a formula without a value")
    (tmp_path / "t.xlsx").write_bytes(stream.getvalue()[:-200])
    assert cli("audit", "t.xlsx").refused("damaged")


def test_rows_on_the_headers_own_line_are_checked(tmp_path):
    text = r"\begin{tabular}{ll} $s$ & $\rho(s)$ \\ 1 & 2.719 \\" + "\n" + r"1 & 2.718 \end{tabular}"
    (tmp_path / "t.tex").write_text(text, "utf-8")
    found = bp.audit(tmp_path / "t.tex")
    assert (found.checked, len(found.wrong)) == (2, 1)


def tabular(*rows, columns="lll"):
    return rf"\begin{{tabular}}{{{columns}}}" + " \\\\\n".join(rows) + r"\end{tabular}"


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        (
            tabular(r"$s$ & $\rho(s)$", "1 & 2.718", r"$\vdots$ & $\vdots$", r"\textcolor{red}{0.5} & $\mathrm{9.9}$"),
            None,
        ),
        (tabular(r"$s$ & \multicolumn{2}{c}{$\rho(s)$}", "& ours & theirs", r"\hdashline 0.5 & 3.297 & 9.9"), None),
        (tabular("s & a", r"$\ln 2$ & 9.9", "1 & 2.718"), "s,rho(s)"),
        ("s,a\nlog(2),9.9\n1,2.718", "s,rho(s)"),
        (r"\addplot table[row sep=\\] {x y\\ 0.5 9.9\\ 1 2.718\\};", "s,rho(s)"),
    ],
)
def test_no_cell_is_passed_over(tmp_path, text, columns):
    (tmp_path / "t.tex").write_text(text, "utf-8")
    found = bp.audit(tmp_path / "t.tex", columns=columns)
    assert (found.checked, [cell.shown for cell in found.wrong]) == (2, ["9.9"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (tabular(r"$s$ & $\rho(s)$", "1 & 2.718", r"\best{0.5} & \best{9.9}"), "best"),
        (tabular(r"$s$ & $\rho(s)$ (3)", "1 & 2.718"), "dollar signs"),
        (tabular(r"$s$ & $G(s, -3)$ ($10^{-3}$)", "0.5 & 2.953"), "dollar signs"),
        (tabular(r"$s$ & $G(s, -3)$", r"& ($\times 10^{-3}$)", "0.5 & 2.953"), "may scale"),
        (tabular(r"$s$ & $\rho(s)$", "0.5$^2$ & 3.297"), "dollar signs"),
        (tabular(r"$s$ & \multicolumn{2}{c}{$\rho(s)$}", "0.5 & 3&111", columns="cr@{.}l"), "decimal point"),
    ],
)
def test_marks_that_change_a_cells_meaning_are_refused(cli, tmp_path, text, cause):
    (tmp_path / "t.tex").write_text(text, "utf-8")
    assert cli("audit", "t.tex").refused(cause)
