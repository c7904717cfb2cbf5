"""True values are the reference values: χ(0.5) = 1.29744254…, χ(0.8) = 1.56971444…, G(0.5, −3) = 0.00295269745…"""

import numpy as np
import pytest

from bidprofile import audit
from support import FIGURE_2

CLEAN = 's,x,chi(s),"G(s, x)"\n0.5,-3,1.29744,0.0029526\n0.8,-0.2,1.5697,4.8083E-01\n'
SEMICOLONS = "s;x;chi(s);G(s, x)\n0,5;-3;1,29744;0,0029526\n0,8;-0,2;1,5697;4,8083E-01\n"

SAVED = {
    "clean": CLEAN.encode(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "windows lines": CLEAN.replace("\n", "\r\n").encode(),
    "old mac lines": CLEAN.replace("\n", "\r").encode(),
    "code page title": ("Größen – Tabelle 1\n" + CLEAN).encode("cp1252"),
    "tabs": SEMICOLONS.replace(";", "\t").encode(),
    "semicolons": ("sep=;\n" + SEMICOLONS).encode(),
    "title": ("Values of chi(s) and G, 2026,,\n\n" + CLEAN + "Source: mine\n").encode(),
    "units row": CLEAN.replace('"\n', '"\n(s),(m),(ratio),-\n').encode(),
    "empty rows": CLEAN.replace("\n", "\n,,,\n\n").encode(),
    "spaces": CLEAN.replace(",1", " ,\u00a01").replace("s,x,", " s , x , ").encode(),
    "unicode": CLEAN.replace("-", "−").replace("chi", "χ").encode(),
    "full width": CLEAN.replace("(s)", "（s）").replace("0.5", "０.５").encode(),
    "unquoted header": CLEAN.replace('"', "").encode(),
    "notes column": CLEAN.replace('"\n', '",my notes\n').replace("26\n", '26,"a, b\nc"\n').encode(),
}


@pytest.mark.parametrize("name", SAVED)
def test_every_way_of_saving_gives_the_clean_result(tmp_path, name):
    (tmp_path / "t.csv").write_bytes(SAVED[name])
    result = audit(tmp_path / "t.csv")
    (wrong,) = result.wrong
    assert (result.checked, wrong.true_value, wrong.correct_digits, wrong.truncated) == (4, "0.0029526975", 4, True)


def test_the_papers_figure_2(cli):
    ran = cli("audit", FIGURE_2)
    assert ran.status == 1
    assert ran.out.splitlines()[0] == "row 2 (s = 0.5, x = -3.0): G(s, x) is 0.002952697, not 0.003017; 1 correct digit"
    assert ran.out.splitlines()[-1] == "42 of 62 cells are wrong"


@pytest.mark.parametrize(
    ("row", "right"),
    [
        ("0.125,0.12", True),
        ("0.125,0.13", True),
        ("0.126,0.12", False),
        ("0.996,1.00", True),
        ("0.996,1.000", False),
        ("1e-9,0.000", True),
        ("-0.5,0.5", False),
        ("0,0", True),
        ("0,0.1", False),
        ("1234,1.2e3", True),
    ],
)
def test_a_cell_is_right_if_it_is_the_value_rounded_to_its_last_place(tmp_path, row, right):
    (tmp_path / "t.csv").write_text(f"x,1*x\n{row}\n", "utf-8")
    assert bool(audit(tmp_path / "t.csv")) is right


def test_empty_cells_are_counted_and_undefined_ones_are_wrong(cli, tmp_path):
    (tmp_path / "t.csv").write_text("s,chi(s)\n0.5,\n2,1.5\n", "utf-8")
    assert cli("audit", "t.csv").out.splitlines()[-1] == "1 of 1 cells are wrong; 1 empty"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "nothing to check"),
        (b"a,b\n1,2\n", "nothing to check"),
        (b"s,chi(s)\n", "nothing to check"),
        (b"s,chi(s)\n0.5,\n", "nothing to check"),
        (b"s,chi(s),rhoo(s)\n0.5,1.3,3.3\n", "did you mean rho"),
        (b"t,chi(s)\n0.5,1.3\n", "unknown name 's'"),
        (b"s,chi(s)\n0.5,1.2974\n0.8;1.9999\n", "line 3"),
        (b"s,chi(s)\n0.5,1.2974\n\nt,yao_rho(t)\n0.5,1.2974\n", "second table"),
        (b"s,chi(s)\n0,5,1,3\n", "semicolons"),
        (b"s;chi(s)\n0,5;1.297\n", "one decimal mark"),
        (b"s\tchi(s)\n1\t2,718\n", "decimals or thousands"),
        (b"s,chi(s)\n0.5,about 1.3\n", "not a decimal"),
        (b"s,chi(s)\n0.5,1.3\n,1.4\n", "s is empty"),
        (b's,chi(s)\n0.5,"1.3\n0.8,1.6\n', "never closed"),
        ("s,χ(s)\n0.5,1.3\n".encode("cp1253"), "--encoding"),
        (b"s,x,G(s, x)\n0.5,(3),1\n", "minus sign"),
        (b"s,chi(s)\n#DIV/0!,1.3\n0.5,1.3\n", "line 2"),
        (b"s,chi(s)\nlog(2),NaN\n0.5,1.3\n", "not a decimal"),
        (b"PK\x03\x04", "the workbook is damaged"),
    ],
)
def test_what_is_ambiguous_or_empty_is_refused(cli, tmp_path, data, cause):
    (tmp_path / "t.csv").write_bytes(data)
    assert cli("audit", "t.csv").refused(cause)


def test_a_named_code_page(cli, tmp_path):
    (tmp_path / "t.csv").write_bytes("s,χ(s)\n0.5,1.3\n".encode("cp1253"))
    assert cli("audit", "t.csv", "--encoding", "cp1253").status == 0
    assert cli("audit", "missing.csv").refused("cannot read")


RIGHT = {
    "pandas": "      s    x   rho(s)   G(s, x)\n0  0.25 -3.0  5.13610  0.000189\n1  0.50 -0.5  3.29744  0.241837\n",
    "pandas, no index": "   s    x  rho(s)  G(s, x)\n0.25 -3.0 5.13610 0.000189\n0.50 -0.5 3.29744 0.241837\n",
    "pandas, cut": "     s  rho(s)  chi(s)\n0  0.5  3.2974  1.2974\n.. ...  ...  ...\n9  1.0  2.7183  2.7183\n",
    "pandas csv": ",s,rho(s),chi(s)\n0,0.5,3.2974,1.2974\n1,1,2.7183,2.7183\n",
    "savetxt": "# s,rho(s),chi(s)\n5.0e-01,3.2974e+00,1.2974e+00\n1.0e+00,2.7183e+00,2.7183e+00\n",
    "gnuplot": "# my run\n#s rho(s) chi(s)\n0.5 3.2974 1.2974\n1 2.7183 2.7183\n",
    "json, uneven": '[{"s": 0.5, "rho(s)": 3.3, "n": "a\\tb"}, {"s": 1, "rho(s)": 2.7, "chi(s)": 2.7, "xi(s)": 2.7}]',
}


@pytest.mark.parametrize("name", RIGHT)
def test_right_tables_from_other_programs(tmp_path, name):
    (tmp_path / "t").write_text(RIGHT[name], "utf-8")
    result = audit(tmp_path / "t")
    assert (result.checked, result.wrong, result.undecided) == (4, [], [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("s    x   rho(s)   G(s, x)\n0  0.25 -3.0  5.13610  0.000189\n", "one cell or two"),
        ("log(2),1.4427\n0.5,1.2974\n", "nothing to check"),
        ("a b\n1e-12 1\n0.5 1\n", "nothing to check"),
        ("s,chi(s),s,rho(s)\n0.5,1.2974,1,2.7183\n", "two columns are named s"),
        ("s,chi(s),s.1,rho(s)\n0.5,1.2974,1,2.7183\n", "keep one"),
        ("s,chi(s),e\n0.5,1.2974,0.00004\n", "rename it"),
        ("s,chi(s),rho(s)\n0.5,3.2974\n", "fewer cells"),
        ("s,chi(s)\n0.5,1.2974\nrho(s)\n0.5,3.2974\n", "second table"),
        ("s,chi(s)\n0.5,1.2974\ns,robustness\n0.5,3.2974\n", "second table"),
        ("# s rho(s)\n0.5 3.2974\n\n# s chi(s)\n0.5 1.2974\n", "second table"),
        ("s rho(s)\n0.5 3.2974\ns chi\n0.5 1.2974\n", "second table"),
        ("s,rho(s),note\n0,0.25,5.1361,\n1,0.5,3.29744,\n", "more or fewer cells"),
        ("x,exp(x),note\n1,2,718\n", "decimal comma"),
        ('{"s": {"0": 0.5}, "rho(s)": 3.3}', "list of rows"),
        ('[{"s": 0.5, "s": 1, "rho(s)": 3.3}]', "twice"),
    ],
)
def test_right_cells_under_doubtful_columns_are_not_called_wrong(cli, tmp_path, text, cause):
    (tmp_path / "t").write_text(text, "utf-8")
    assert cli("audit", "t").refused(cause)


def test_our_own_figure_data_is_refused(cli):
    cli("plot", "figure2", "--output", "f.dat")
    assert cli("audit", "f.dat").refused("nothing to check")


def test_a_variable_that_was_rounded_is_not_held_against_its_row(cli, tmp_path):
    (tmp_path / "t.csv").write_text("s,rho(s)\n0.333333,4.186837\n0.693147,2.88539008\n", "utf-8")
    ran = cli("audit", "t.csv")
    assert (ran.status, "right at s = 1/3" in ran.out, "right at s = log(2)" in ran.out) == (3, True, True)


@pytest.mark.parametrize("form", ["%.4f", "%.6f", "%.5e"])
def test_a_grid_that_was_rounded_with_its_values(tmp_path, form):
    s = np.linspace(0.1, 1, 38)
    values = np.exp(s) / s
    values[5] *= 1.01
    np.savetxt(tmp_path / "t", np.c_[s, values], form, header="s rho(s)")
    result = audit(tmp_path / "t")
    assert ([cell.line for cell in result.wrong], bool(result.undecided)) == ([7], True)


def test_a_point_of_a_plain_grid_is_exact(tmp_path):
    (tmp_path / "t").write_text("s,rho(s)\n0.0625,17.04\n", "utf-8")  # 16 e^(1/16) = 17.0319…
    assert len(audit(tmp_path / "t").wrong) == 1
