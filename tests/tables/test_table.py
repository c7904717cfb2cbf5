import csv
import json
import math
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import pytest

from bidprofile import BadInput, table
from bidprofile.profiles.fixed_point import FixedPoint

EXAMPLE = ("table", "rho(s)", "-G(s, x)", "--over", "s=0.5:1:0.25,log(2)", "--over", "x=-3,-1/3", "--digits", 12)


def test_csv_has_the_variables_then_the_expressions(cli):
    rows = list(csv.reader(cli(*EXAMPLE, "--format", "csv").out.splitlines()))
    assert rows[0] == ["s", "x", "rho(s)", "(-G(s, x))"]
    assert [row[0] for row in rows[1::2]] == ["0.5", "0.75", "1", "log(2)"]
    assert rows[6] == ["1", "-1/3", f"{math.e:.11f}", f"{-math.exp(-1 / 3):.12f}"]


def test_json_and_latex(cli):
    assert json.loads(cli(*EXAMPLE, "--format", "json").out)[4]["-G(s, x)"] == f"{-math.exp(-3):.13f}"
    latex = cli("table", "my_var^2*1e-20", "--over", "my_var=1/3", "--digits", 2, "--format", "latex").out
    assert latex.splitlines()[1::2] == [r"\toprule", r"\midrule", r"\bottomrule"]
    assert r"$1/3$ & $1.1 \times 10^{-21}$ \\" in latex


@pytest.mark.parametrize("format", ["text", "csv", "json", "markdown"])
def test_a_table_passes_its_own_audit(cli, format):
    assert cli(*EXAMPLE, "s", "--format", format, "--output", "t").status == 0
    ran = cli("audit", "t")
    assert (ran.status, ran.out) == (0, "0 of 24 cells are wrong\n")


@pytest.mark.parametrize(
    ("grid", "values"),
    [("0:1:0.3", "0 0.3 0.6 0.9 1"), ("1:0:-1/2", "1 0.5 0"), ("2:2:1", "2"), ("1:s_star:0.2", "1 1.2 s_star")],
)
def test_a_range_includes_both_ends(grid, values):
    assert [row[0] for row in table("x", {"x": grid})] == values.split()


def test_any_executor_gives_the_same_rows(cli):
    arguments = ["K(s)", "G_minus(s, -2)"], {"s": "s_K:s_star:(s_star - s_K)/40"}
    serial = list(table(*arguments))
    with ThreadPoolExecutor(3) as threads, ProcessPoolExecutor(2, get_context("spawn")) as processes:
        assert list(table(*arguments, executor=threads)) == list(table(*arguments, executor=processes)) == serial
    assert len(serial) == 41
    assert cli(*EXAMPLE, "--jobs", 2).out == cli(*EXAMPLE).out


def test_rows_stream_and_the_profile_is_built_once(monkeypatch):
    built, original = [], FixedPoint.__init__
    monkeypatch.setattr(FixedPoint, "__init__", lambda self, *a: built.append(original(self, *a)))
    assert len(list(table("G(0.81, x)", {"x": "-20:0:0.025"}, digits=50))) == 801
    assert len(built) == 1
    assert next(iter(table("x", {"x": "1:1000000:1"}, digits=2))) == ["1", "1.0"]


@pytest.mark.parametrize(
    ("over", "cause"),
    [
        (["s=1:0:0.1"], "empty"),
        (["s="], "empty"),
        (["s=0:1:0"], "endless"),
        (["s=0:1:1e-30"], "1,000,000 rows"),
        (["s=0.001:1:0.001", "x=0:1:0.0001"], "1,000,000 rows"),
        (["s=0.1:1"], "start:end:step"),
        (["s=0.5,1.5"], "in the row s = 1.5"),
        (["s=0.0001:2:0.0001"], "out of range"),
        (["s=1", "s=1"], "twice"),
        (["e=1"], "cannot name"),
        (["t=1"], "unknown name"),
    ],
)
def test_bad_grids(cli, over, cause):
    assert cli("table", "chi(s)", *(part for option in over for part in ("--over", option))).refused(cause)


def test_a_failure_leaves_the_old_file(cli, tmp_path):
    (tmp_path / "t.csv").write_text("precious", "utf-8")
    assert cli("table", "1/x", "--over", "x=-1:1:1", "--output", "t.csv").refused("division by zero")
    assert {path.name: path.read_text("utf-8") for path in tmp_path.iterdir()} == {"t.csv": "precious"}


def test_an_undecided_cell_is_marked_and_exits_3(cli):
    ran = cli("table", "rho(s) - e", "--over", "s=0.5,1", "--format", "csv", "--digits", 3)
    assert ran.status == 3
    assert [row[1][:9] for row in csv.reader(ran.out.splitlines())][1:] == ["0.579", "undecided"]


def test_a_files_ending_gives_its_format(cli, tmp_path):
    cli("table", "x", "--over", "x=1e30", "--digits", 2, "--output", "t.csv")
    assert (tmp_path / "t.csv").read_text("utf-8") == "x,x\n1e+30,1.0e+30\n"


@pytest.mark.parametrize("arguments", [([len], {"s": [1]}), ("s", {1: [1]}), ("s", ["s"]), ("s", {"s": 1}, 5, 2)])
def test_arguments_of_the_wrong_type(arguments):
    with pytest.raises(BadInput):
        table(*arguments)
